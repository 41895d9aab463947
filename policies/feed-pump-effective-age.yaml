# The seals of feed-pump-seals.yaml, with maintenance taken out of the rules and put into the
# actions: a repair halves the seals' effective age and makes them good again.
# The forward rules are model-written. The costs, durations and effects are assumed.
version: 1
name: Feed-water pump seals, with effective age
mission: long_run
step: 100 h
histories: 1000
currency: EUR
downtime_cost: 100

conditions:
  amplitude: {file: data/feed-pump-vibration.csv, column: amplitude, repeat: true}
  frequency: {file: data/feed-pump-vibration.csv, column: frequency, repeat: true}

components:
  seals:
    failure_modes:
      contact_fatigue:
        model: fuzzy
        backward: [../fcl-rules/feed-pump-seals/environment.fcl]
        forward: ../fcl-rules/feed-pump-seals/effective-age.fcl
        inputs:
          amplitude: {mean: amplitude}
          frequency: {mean: frequency}
    inspection: {cost: 300, duration: 2 h}
    actions:
      repair: {cost: 1500, duration: 16 h, age_factor: 0.5, restores_to: good}
      replace: {cost: 9000, duration: 24 h, renews: true}
    on_failure: {cost: 10000, duration: 100 h}

policies:
  paper:
    seals:
      inspect_every: 7000 h
      when_found: {medium: repair, bad: replace}

search:
  from_policy: paper
  vary:
    seals.inspect_every: {from: 500 h, to: 20000 h, step: 500 h, or: [never]}
    seals.when_found.medium: [repair, replace]
    seals.at_age.age: {from: 5000 h, to: 30000 h, step: 500 h, or: [never]}
    seals.at_age.do: [repair, replace]
