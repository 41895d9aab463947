# The seals of feed-pump-seals.yaml, with maintenance taken out of the rules and put into the
# actions: a repair halves the seals' effective age and makes them good again.
# The forward rules are model-written. The costs, durations and effects are assumed.
version: 1
name: Feed-water pump seals, with effective age
mission: 100000 h                         # as in the paper; the vibration record ends there
step: 100 h
histories: 2000
currency: EUR
downtime_cost: 100

conditions:
  amplitude: {file: data/feed-pump-vibration.csv, column: amplitude}
  frequency: {file: data/feed-pump-vibration.csv, column: frequency}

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
    seals.inspect_every: {from: 2000 h, to: 10000 h, step: 2000 h, or: [never]}
    seals.when_found.medium: [repair, replace]
    seals.at_age.age: {from: 8000 h, to: 20000 h, step: 1000 h, or: [never]}
    seals.at_age.do: [repair, replace]
  # Recommend what holds however the rules are read, and if jobs come early or late.
  allow_for:
    doubt: true
    slip: 10%
