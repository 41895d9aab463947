# The plant on which the search's quality is measured. A change to it outdates docs/performance.md.
# A river intake: a duty and a standby pump behind a screen, fed by the grid or a generator.
# An invented plant. The rules are model-written; the seasons, lives, costs and durations are assumed.
version: 1
name: River intake pump station
mission: 10 years
step: 1 month
histories: 4000
currency: EUR
downtime_cost: 400
discount_rate: 0.04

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
        backward: [rules/environment.fcl]
        forward: rules/seal-wear.fcl
        inputs:
          sand: {mean: sand}
          water_temperature: {mean: water_temperature}
          quality: 0.3
      cavitation:                         # operating mode and age, as a factor on a Weibull life
        model: fuzzy
        backward: [rules/operating-mode.fcl]
        forward: rules/cavitation.fcl
        inputs:
          flow: {mean: flow}
        base: {model: weibull, scale: 30000 h, shape: 2}
    inspection: {cost: 450, duration: 3 h, miss_probability: 0.1, online: true}
    actions:
      service: {cost: 3500, duration: 16 h, age_factor: 0.6, restores_to: tight}
      overhaul: {cost: 14000, duration: 3 d, renews: true, uses: cartridge}
    on_failure: {cost: 16000, duration: {lognormal: {mean: 6 d, sd: 3 d}}, uses: cartridge}
  pump_b: {like: pump_a}

  screen:                                 # it clogs some weeks before it blocks
    failure_modes:
      clogging:
        model: stages
        states:
          clear: {lasts: {weibull: {scale: 14 months, shape: 2}}}
          clogged: {lasts: {lognormal: {mean: 10 weeks, sd: 5 weeks}}}
    inspection: {cost: 500, duration: 2 h, online: true}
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
    inspection: {cost: 600, duration: 2 h}
    on_failure: {cost: 2500, duration: 2 d}

crews: {count: 1, cost: 6000}
spares:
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
    pump_a.inspect_every: {from: 2 months, to: 24 months, step: 1 month, or: [never]}
    pump_b.inspect_every: {from: 2 months, to: 24 months, step: 1 month, or: [never]}
    pump_a.when_found.weeping: [none, service, overhaul]
    pump_b.when_found.weeping: [none, service, overhaul]
    screen.inspect_every: {from: 2 weeks, to: 26 weeks, step: 2 weeks, or: [never]}
    screen.on_opportunity: [never, {min_age: 6 months, do: clean}]
    generator.inspect_every: {from: 1 month, to: 24 months, step: 1 month}
    spares.cartridge.stock: [0, 1, 2]
    crews.count: [1, 2]
