# A quarry's crushing line: one crusher, three screens and four conveyor drives, with a day crew and
# a yearly shutdown. An invented plant. The rules are model-written; the lives, costs and durations
# are assumed.
#
# Dust gets into the oil of the drives' gearboxes, and dirty oil wears their teeth. The rules say how
# soon, and so they decide how often the oil should be changed. To see the plan for drives that are
# shielded from the dust, run the search with --set conditions.dust=2
version: 1
name: Crushing line
mission: 12 years                         # then the quarry's permit ends
step: 1 month
histories: 400
currency: EUR
downtime_cost: 600                        # the margin on an hour of full output
outage_cost: 500                          # running the line empty and starting it again

conditions:
  dust: 9                                 # mg/m3

# The line stands for five days each year in any case, so work that fits into them loses no output.
shutdowns: {every: 1 year, lasts: 5 d}

crews:                                    # planned work pauses overnight, and repairs go on
  count: 2
  hours: {days: [mon, tue, wed, thu, fri], from: "07:00", to: "16:00"}
  call_out: {cost: 800, delay: 2 h}

spares:
  gearbox: {stock: 1, lead_time: 10 weeks, holding_cost: 900}
  bearing: {stock: 2, lead_time: 3 weeks, holding_cost: 40, order_quantity: 4, order_cost: 120}
  seal_kit: {stock: 1, lead_time: 1 week, holding_cost: 10}

components:
  drive:
    count: 4                              # four alike, under one policy and in one row of the report
    failure_modes:
      gear_wear:
        model: fuzzy
        backward: [../fcl-rules/crushing-line/oil.fcl]
        forward: ../fcl-rules/crushing-line/gear-wear.fcl
        time_unit: months
        state_choice: sampled             # each gearbox wears at its own pace
    inspections:                          # iron in the oil shows worn teeth, but now and then it misleads
      oil_sample: {cost: 120, duration: 30 min, online: true, miss_probability: 0.15, false_alarm: 0.01}
    actions:
      oil_change: {cost: 600, duration: 1 h, online: true}
      exchange: {cost: 9000, duration: 6 h, renews: true, uses: gearbox, delay: 2 weeks}   # a crane is booked
    on_failure: {cost: 22000, duration: {lognormal: {mean: 24 h, sd: 8 h}}, uses: gearbox}

  crusher:
    failure_modes:
      liners: {model: weibull, scale: 3 years, shape: 5}
      tramp_iron:                         # a jam is cleared, and the liners stay as worn as they were
        model: exponential
        rate: 0.5 /year
        on_failure: {cost: 1200, duration: 5 h, age_factor: 1}
    actions:
      reline: {cost: 24000, duration: 20 h, renews: true, waits_for: shutdown}
    on_failure: {cost: 45000, duration: 3 d}

  screen:
    count: 3
    failure_modes:
      bearings:                           # they are noisy for some months before they seize
        model: stages
        states:
          quiet: {lasts: {weibull: {scale: 3 years, shape: 2}}}
          noisy: {lasts: {lognormal: {mean: 4 months, sd: 2 months}}}
      torn_mesh:                          # this comes without warning
        model: exponential
        rate: 0.4 /year
        on_failure: {cost: 1500, duration: 4 h, age_factor: 1}
    inspections:
      vibration: {cost: 150, duration: 1 h, online: true, finds: [bearings], miss_probability: 0.1}
    actions:
      new_bearings: {cost: 2500, duration: 6 h, renews: true, uses: {bearing: 2, seal_kit: 1}, delay: 1 week}
    on_failure: {cost: 9000, duration: 2 d, uses: {bearing: 2, seal_kit: 1}}

# The crusher and every drive must run. Two of the three screens still give 80% of the output.
system:
  output:
    series: [crusher, drive, {parallel: {screen: 40%}}]

policies:
  current:
    drive:
      tasks:
        oil: {do: oil_change, every: 1 year}
        sampling: {do: oil_sample, every: 1 year, when_found: {pitted: exchange, spalled: exchange}}
    crusher:
      tasks:
        liners: {do: reline, at_age: 18 months}   # that is, in every second shutdown
    screen:
      tasks:
        listening: {do: vibration, every: 1 year, when_found: {noisy: new_bearings}}

search:
  from_policy: current
  vary:
    drive.tasks.oil.every: [4 months, 6 months, 1 year, 18 months, 2 years]
    round:                                # one round takes the samples and listens to the screens
      paths: [drive.tasks.sampling.every, screen.tasks.listening.every]
      values: [2 months, 3 months, 6 months, 1 year]
    spares.gearbox.stock: [1, 2]
