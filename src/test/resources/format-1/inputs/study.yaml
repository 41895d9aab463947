# yaml-language-server: $schema=study.schema.json
# A study to start from: the bearing of a cooling-tower fan. Change it into your own.
# An invented machine. The rules are model-written; the record, costs and durations are assumed.
version: 1
name: Cooling-tower fan
mission: 10 years          # the time over which costs are counted
step: 1 week               # how often the rules are asked for the state
histories: 4000            # simulated missions: four times as many halve the error
currency: EUR
downtime_cost: 250         # for each hour that the fan stands

# What is measured: a number, or a column of a CSV or xlsx file.
conditions:
  humidity: {file: data/cooling-fan-humidity.csv, column: humidity, repeat: true}
  vibration: 4.2

components:
  fan:
    failure_modes:
      bearing_wear:
        model: fuzzy
        backward: [rules/stress.fcl]  # measurements to influencing factors
        forward: rules/wear.fcl  # factors to states with failure rates
        inputs:
          humidity: {mean: humidity}  # its mean since the bearing was new
          vibration: vibration        # its present value
          age: age
    inspection: {cost: 350, duration: 1 h}
    actions:               # the lightest first
      regrease: {cost: 600, duration: 4 h, age_factor: 0.7}
      replace: {cost: 5000, duration: 12 h, renews: true}
    on_failure: {cost: 14000, duration: {lognormal: {mean: 4 d, sd: 2 d}}}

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
    fan.inspect_every: {from: 1 month, to: 24 months, step: 1 month}
    fan.when_found.worn: [none, regrease, replace]
