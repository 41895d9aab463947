# The comparison of D'Urso et al. (2021): one motor by MIL-HDBK-217F, and by its bearing's rating life.
# It is meant for "fettle hazard"; docs/failure-models.md has the commands.
# The papers give neither their oil nor their temperatures, so those are assumed.
version: 1
name: Motor by the handbook and by SKF
mission: 3 years

conditions:
  ambient: {file: data/seattle-hourly-temperature.csv, column: temperature, repeat: true, offset: 12}
  load: 450                               # N

components:
  handbook:
    failure_modes:
      motor: {model: mil_217_motor, motor_type: general, temperature: ambient, method: stepwise}
  skf:
    failure_modes:
      bearing: &bearing
        model: bearing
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
      winding: {model: mil_217_motor, part: windings, temperature: ambient}
  skf_as_published:
    failure_modes:
      bearing: {<<: *bearing, shape: 3, exposure: instantaneous, life_factor: a23}
