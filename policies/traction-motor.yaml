# A locomotive's traction motor. Its rate follows the operating factors of Gubarevych et al. (2025),
# and rules on dust and the time since cleaning multiply it.
# An invented case. The rules are model-written; the nominal rate, duty, costs and durations are assumed.
version: 1
name: Traction motor
mission: long_run
step: 1 week
histories: 1000
currency: EUR
downtime_cost: 150
discount_rate: 0.04

conditions:
  compartment: {file: data/seattle-hourly-temperature.csv, column: temperature, repeat: true, offset: 28}
  dust: 6                                 # mg/m3

components:
  motor:
    failure_modes:
      insulation_fouling:
        model: fuzzy
        forward: ../fcl-rules/traction-motor/fouling.fcl
        base:
          model: operating_factors
          rate: 4e-6
          site: rail
          humidity: 80
          air_temperature: 27
          altitude: 1.5
          temperature: compartment
          load_factor: 0.75
          cycles_per_hour: 2
          cycle_hours: 0.05
          wear: {exponent: 2, scale: 60000 h}
          readiness: {failure_free: 4000 h, scheduled_maintenance: 24 h, unplanned_repair: 60 h}
    actions:
      clean: {cost: 900, duration: 8 h, restores_to: clean}
      rewind: {cost: 15000, duration: 2 d, renews: true}
    on_failure: {cost: 26000, duration: {lognormal: {mean: 7 d, sd: 3 d}}}

policies:
  depot_plan:
    motor:
      every: {period: 3 years, do: clean}
      at_age: {age: 10 years, do: rewind}

search:
  vary:
    motor.every.period: {from: 3 months, to: 3 years, step: 3 months, or: [never]}
    motor.at_age.age: {from: 3 years, to: 12 years, step: 1 year, or: [never]}
