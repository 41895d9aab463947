# A small motor's two bearings and its winding, under an hourly temperature record.
# The bearing's rating, size, speed and load are those of D'Urso et al. (2021); see docs/failure-models.md.
# The record is NOAA's hourly normals for Seattle, raised by 12 K to stand for a plant room.
# The oil, temperature rises, insulation, costs and durations are assumed.
version: 1
name: Electric motor
mission: long_run
histories: 1000
currency: EUR
downtime_cost: 60

conditions:
  ambient: {file: data/seattle-hourly-temperature.csv, column: temperature, repeat: true, offset: 12}
  load: 550                               # N

components:
  motor:
    failure_modes:
      drive_bearing: &bearing
        model: bearing
        kind: ball
        dynamic_rating: 4490
        fatigue_limit: 146
        load: load
        speed: 3000
        mean_diameter: 36
        viscosity_40: 46
        viscosity_100: 6.8
        contamination: 0.5
        temperature: ambient
        temperature_rise: 50
      fan_bearing: {<<: *bearing, temperature_rise: 40}
      winding: {model: insulation, life: 20000 h, at_temperature: 155, temperature: ambient, temperature_rise: 118, shape: 3}
    actions:
      replace: {cost: 900, duration: 4 h, renews: true}
    on_failure: {cost: 2500, duration: {lognormal: {mean: 3 d, sd: 1.5 d}}}

policies:
  run_to_failure: {}
  every_five_years:
    motor: {at_age: {age: 5 years, do: replace}}

search:
  from_policy: every_five_years
  vary:
    motor.at_age.age: {from: 6 months, to: 8 years, step: 3 months, or: [never]}
