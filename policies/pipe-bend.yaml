# Measured wear: sand thins the wall of a bend in a raw-water main.
# An invented pipe. The rules are model-written, and the record,
# the growth, the costs and the durations are assumed.
version: 1
name: Pipe bend
mission: long_run
histories: 2000
currency: EUR
downtime_cost: 600

conditions:
  sand: {file: data/pump-station-seasons.csv, column: sand, repeat: true}
  flow: {file: data/pump-station-seasons.csv, column: flow, repeat: true}

components:
  bend:
    failure_modes:
      wall_loss:                      # in mm, counted from the new wall
        model: gamma_process
        growth: {mean: 0.8, sd: 0.35, per: 1 year}
        fails_at: 6                   # the wall bursts
        states: {sound: 0, thinning: 2.5, thin: 3.5}
        # The experts' rules say how much faster or slower it wears in each season.
        pace: {forward: ../fcl-rules/pipe-bend/erosion.fcl}
    inspection:                       # an ultrasonic gauge, used from outside
      cost: 450
      duration: 3 h
      online: true
      measurement_error: 0.2          # mm
    actions:
      replace: {cost: 14000, duration: 12 h, delay: 4 weeks, renews: true}
    on_failure:
      cost: 45000
      duration: {lognormal: {mean: 3 d, sd: 1 d}}

policies:
  current:
    bend:
      inspect_every: 2 years
      inspection_clock: service
      when_found: {thin: replace}

# The search chooses the alarm level together with the time between measurements.
search:
  from_policy: current
  vary:
    bend.inspect_every: {from: 1 year, to: 4 years, step: 6 months}
    bend.then_inspect_every.thinning: [3 months, 6 months, 9 months, 1 year]
    components.bend.failure_modes.wall_loss.states.thin: {from: 3, to: 5.5, step: 0.25}
