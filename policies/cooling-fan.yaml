# A study to start from: the bearing of a cooling-tower fan.
# An invented machine. The rules are model-written, and the record,
# costs and durations are assumed.
version: 1
name: Cooling-tower fan
mission: long_run          # the plant runs on, so costs are those of an average year
step: 2 weeks              # how often the rules are asked for the state
histories: 1000            # more of them narrow the error
currency: EUR
downtime_cost: 250         # for each hour that the fan stands

# What is measured: a number, or a column of a CSV or xlsx file.
conditions:
  humidity:
    file: data/cooling-fan-humidity.csv
    column: humidity
    repeat: true
  vibration: 4.2

components:
  fan:
    failure_modes:
      bearing_wear:
        model: fuzzy
        # Backward rules turn measurements into factors, and
        # forward rules turn those into states with failure rates.
        backward: [../fcl-rules/cooling-fan/stress.fcl]
        forward: ../fcl-rules/cooling-fan/wear.fcl
        state_choice: sampled         # each bearing wears at its own pace
        inputs:
          humidity: {mean: humidity}  # its mean since the bearing was new
          vibration: vibration        # its present value
          age: age
    inspection: {cost: 350, duration: 1 h, online: true}
    actions:               # the lightest first
      regrease: {cost: 900, duration: 2 h, age_factor: 0.7}
      replace: {cost: 8000, duration: 8 h, renews: true}
    on_failure:
      cost: 9000
      duration: {lognormal: {mean: 4 d, sd: 2 d}}

# What is done today. "fettle evaluate" simulates every policy here.
policies:
  current:
    fan:
      inspect_every: 1 year
      when_found: {damaged: replace}

# What "fettle optimise" may change.
search:
  from_policy: current
  vary:
    fan.inspect_every: {from: 3 months, to: 24 months, step: 3 months, or: [1 month, never]}
    fan.when_found.worn: [none, regrease, replace]
  # What may turn out otherwise. The recommendation has to hold in all these cases.
  allow_for:
    doubt: true            # the bearing may wear faster or slower than the rules' best guess
    slip: 10%              # jobs may come early or late
