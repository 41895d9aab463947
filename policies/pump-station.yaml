# A river intake: a duty and a standby pump behind a screen, fed by the grid or a generator.
# An invented plant. The rules are model-written; the seasons, lives, costs and durations are assumed.
#
# The standby pump keeps the water flowing when the duty pump fails, but it does not pay for the
# damage. Sand wears the seals, and a seal that gives way in service wrecks the pump. So it pays to
# look for a weeping seal, and the rules say how soon one appears. To see what a sandier river
# would change, run the search with --set conditions.sand.scale=2
version: 1
name: River intake pump station
mission: long_run
step: 1 month
histories: 300                            # each history of the long run covers decades
currency: EUR
downtime_cost: 400                        # water is bought in for each hour that the intake stands

conditions:
  sand: {file: data/pump-station-seasons.csv, column: sand, repeat: true}
  water_temperature: {file: data/pump-station-seasons.csv, column: water_temperature, repeat: true}
  flow: {file: data/pump-station-seasons.csv, column: flow, repeat: true}
  starts: 9

components:
  pump_a:
    failure_modes:
      seal_wear:                          # environment, quality and age
        model: fuzzy
        backward: [../fcl-rules/pump-station/environment.fcl]
        forward: ../fcl-rules/pump-station/seal-wear.fcl
        state_choice: sampled             # each seal wears at its own pace
        inputs:
          sand: {mean: sand}
          water_temperature: {mean: water_temperature}
          quality: 0.3
      cavitation:                         # operating mode and age, as a factor on a Weibull life
        model: fuzzy
        backward: [../fcl-rules/pump-station/operating-mode.fcl]
        forward: ../fcl-rules/pump-station/cavitation.fcl
        inputs:
          flow: {mean: flow}
        base: {model: weibull, scale: 80000 h, shape: 2}
    # A fitter measures the leakage and the vibration while the pump runs.
    inspection: {cost: 450, duration: 3 h, miss_probability: 0.1, online: true}
    # The cartridge holds the shaft, impeller, bearings and seal. In an overhaul it is exchanged,
    # and the old one only needs new wearing parts.
    actions:
      overhaul: {cost: 14000, duration: 3 d, renews: true, uses: cartridge}
    # A failure in service wrecks the bearings, shaft and impeller. The old cartridge is scrap,
    # and the casing has to be machined.
    on_failure: {cost: 60000, duration: {lognormal: {mean: 6 d, sd: 3 d}}, uses: cartridge}
  pump_b: {like: pump_a}

  screen:                                 # it clogs some weeks before it blocks
    failure_modes:
      clogging:
        model: stages
        states:
          clear: {lasts: {weibull: {scale: 14 months, shape: 2}}}
          clogged: {lasts: {lognormal: {mean: 10 weeks, sd: 5 weeks}}}
    inspection: {cost: 500, duration: 2 h, online: true}
    # Divers clean it either way, but a blocked screen stops the intake until they arrive.
    actions:
      clean: {cost: 2500, duration: 3 h, renews: true}
    on_failure: {cost: 3000, duration: {triangular: {min: 10 h, mode: 20 h, max: 48 h}}}

  grid:
    failure_modes:
      blackout: {model: exponential, rate: 1.5 /year}
    on_failure: {duration: {exponential: {mean: 14 h}}}

  generator:                              # nobody knows that it has failed until it is tested
    failure_modes:
      fails_to_start: {model: exponential, rate: 0.8 /year, hidden: true}
    inspection: {cost: 300, duration: 2 h}   # a test run under load
    on_failure: {cost: 2500, duration: 2 d}

crews: {count: 1, cost: 6000}             # the yearly fee for a crew on call
spares:                                   # a year on the shelf costs interest and storage
  cartridge: {stock: 1, lead_time: 16 weeks, holding_cost: 2500}

system:
  down_when: {any: [screen, pumping, power]}
  gates:
    pumping: {standby: {of: [pump_a, pump_b], dormancy: 0.1, switch_failure: 0.02}}
    power: {all: [grid, generator]}

policies:
  current:
    pump_a: {inspect_every: 1 year, when_found: {leaking: overhaul, eroded: overhaul}}
    pump_b: {inspect_every: 1 year, when_found: {leaking: overhaul, eroded: overhaul}}
    screen: {inspect_every: 6 months, when_found: {clogged: clean}}
    generator: {inspect_every: 1 year}

search:
  from_policy: current
  vary:
    pump_a.inspect_every: [3 months, 6 months, 1 year]
    pump_b.inspect_every: [3 months, 6 months, 1 year]
    pump_a.when_found.weeping: [none, overhaul]
    pump_b.when_found.weeping: [none, overhaul]
    screen.inspect_every: [1 month, 2 months, 6 months]
    generator.inspect_every: [3 months, 1 year]
    spares.cartridge.stock: [0, 1]
