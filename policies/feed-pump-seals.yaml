# Contact fatigue of the seals of a feed-water turbo pump, after Baraldi et al. (2010).
# From the paper: the mission, step, histories, failure rates, backward rules and policy.
# This is a reconstruction: the term shapes, all but one forward rule, the vibration record, costs
# and durations are assumed or fitted, because the paper does not print them. See docs/seal-case.md.
version: 1
name: Feed-water turbo pump seals
mission: 100000 h
step: 100 h
histories: 10000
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
        forward: ../fcl-rules/feed-pump-seals/degradation.fcl
        inputs:
          amplitude: {mean: amplitude}
          frequency: {mean: frequency}
          maintenance: inspection_period
          age: age
          previous: state
    inspection: {cost: 300, duration: 2 h}
    actions:
      repair: {cost: 1500, duration: 16 h}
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
    seals.inspect_every: {from: 500 h, to: 20000 h, step: 100 h}
    seals.when_found.medium: [repair, replace]
    seals.at_age.age: {from: 5000 h, to: 30000 h, step: 500 h, or: [never]}
    seals.at_age.do: [replace]
  # Recommend what holds however the rules are read, and if jobs come early or late.
  allow_for:
    doubt: true
    slip: 10%
