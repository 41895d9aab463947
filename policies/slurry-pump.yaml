# Rules to check against records: the impeller of a slurry pump.
# An invented pump. The rules are model-written, and the costs and durations are assumed.
# data/slurry-pump-lives.csv is simulated from the same rules with other rates.
# "fettle calibrate" sets the two side by side.
version: 1
name: Slurry pump
mission: long_run
step: 1 week
histories: 2000
currency: EUR
downtime_cost: 500

conditions:
  solids: 38                          # percent, at this pump

components:
  impeller:
    failure_modes:
      erosion:
        model: fuzzy
        forward: ../fcl-rules/slurry-pump/impeller.fcl
        time_unit: years
    actions:
      replace: {cost: 6000, duration: 6 h, renews: true}
    on_failure: {cost: 14000, duration: 30 h}

policies:
  current:
    impeller:
      at_age: {age: 4 years, do: replace}

search:
  from_policy: current
  vary:
    impeller.at_age.age: {from: 1 year, to: 6 years, step: 3 months}
  allow_for:
    doubt: true                       # impellers may wear faster or slower than the rules' best guess
    slip: 10%                         # jobs may come early or late
