# Reaches every kind of mapping that a study can have. The values mean nothing.
mission: 1000
conditions:
  recorded: {file: ../../../../policies/data/cooling-fan-humidity.csv, column: humidity, repeat: true}
  wandering: {mean_reverting: {mean: 4, sd: 1, correlation_time: 2 d}}
  either: {one_of: [20, 30]}
components:
  a:
    failure_modes:
      exponential: {model: exponential, rate: 1e-4}
      weibull: {model: weibull, scale: 900, shape: 2}
      lognormal: {model: lognormal, mean: 900, sd: 90}
      gamma: {model: gamma, scale: 900, shape: 2}
      chalabi: {model: chalabi, rate: 1e-4, alpha: 0.5, beta: 1e-4}
      motor: {model: mil_217_motor, motor_type: general, temperature: either}
      bearing: {model: bearing, kind: ball, dynamic_rating: 50, fatigue_limit: 1, load: 5, speed: 1500, mean_diameter: 60,
        viscosity_40: 100, viscosity_100: 11, contamination: 0.5, temperature: 60}
      insulation: {model: insulation, life: 20000, at_temperature: 155, temperature: 120, shape: 2}
      factors: {model: operating_factors, rate: 1e-5, wear: {exponent: 2, scale: 9000},
        readiness: {failure_free: 900, scheduled_maintenance: 9, unplanned_repair: 9}}
      stages: {model: stages, states: {fine: {lasts: {exponential: {mean: 500}}}, poor: {lasts: {weibull: {scale: 90, shape: 2}}}}}
      fuzzy:
        model: fuzzy
        backward: [../../../../fcl-rules/cooling-fan/stress.fcl]
        forward: ../../../../fcl-rules/cooling-fan/wear.fcl
        inputs: {humidity: {mean: recorded}, vibration: wandering}
        base: {model: weibull, scale: 900, shape: 2}
        state_choice: {quantile: 0.5}
    inspection: {duration: {gamma: {shape: 2, scale: 1}}}
    actions:
      replace: {renews: true, uses: kit, duration: {triangular: {min: 1, mode: 2, max: 3}}}
    on_failure: {duration: {lognormal: {mean: 9, sd: 1}}}
  b: {failure_modes: {m: {model: exponential, rate: 1e-4}}}
  c: {like: b}
crews: {count: 1}
spares: {kit: {stock: 1, lead_time: 9}}
system:
  down_when: {at_least: {count: 1, of: [a, pair]}}
  gates: {pair: {standby: {of: [b, c]}}}
policies:
  all:
    a:
      inspect_every: 100
      when_found: {poor: replace}
      at_age: {age: 500, do: replace}
      every: {period: 600, do: replace}
      on_opportunity: {min_age: 300, do: replace}
search:
  vary: {mission: {from: 900, to: 1000, step: 100}}
  limits: {failures: 9}
  allow_for: {doubt: true, slip: 10%, cases: {dear: {outage_cost: 5}}}
uncertain:
  downtime_cost: {uniform: {min: 1, max: 2}}
