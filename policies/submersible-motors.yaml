# From failure records to a policy. The life is the best fit of
#   ./fettle fit policies/data/submersible-motor-failures.csv --unit day
# to 197 oil-field motors (collected by A. Girphanov, 2005; tabulated by I. Chalabi).
# The costs and durations are assumed.
version: 1
name: Submersible oil-field motor
mission: long_run
histories: 2000
currency: USD
downtime_cost: 250

components:
  motor:
    failure_modes:
      wear: {model: gamma, shape: 1.55294, scale: 257.522 day}
    actions:
      replace: {cost: 22000, duration: 1 d, renews: true}
    # After a failure the well waits for a workover rig.
    on_failure: {cost: 60000, duration: {lognormal: {mean: 18 d, sd: 8 d}}}

policies:
  run_to_failure: {}
  yearly:
    motor: {at_age: {age: 1 year, do: replace}}

search:
  from_policy: yearly
  vary:
    motor.at_age.age: {from: 2 months, to: 3 years, step: 1 month, or: [never]}
