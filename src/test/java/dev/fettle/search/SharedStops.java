package dev.fettle.search;

import dev.fettle.analysis.Evaluator;
import dev.fettle.base.Monitor;
import dev.fettle.base.Units;
import dev.fettle.model.study.Study;
import dev.fettle.result.study.Optimisation;
import dev.fettle.simulation.Simulator;
import dev.fettle.testing.Studies;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Parts that are renewed on the calendar and share the cost of each stop. A failure gets a minimal
 * repair and stops the plant, so a part of scale s fails (t / s)^2 times in t hours after a
 * renewal, and the cost of every plan has a closed form.
 */
record SharedStops(String name, List<Part> parts) {
  private static final int MISSION = 20_000;
  private static final int STOP = 400;
  private static final int REPAIR = 100;

  /** A part whose period is searched over a range, or is fixed if that has only one value. */
  record Part(int scale, int renewal, int today, int from, int to, int step) {
    int[] periods() {
      return IntStream.iterate(from, period -> period <= to, period -> period + step).toArray();
    }

    double cost(int period) {
      int renewals = (MISSION - 1) / period;
      double last = MISSION - renewals * period;
      double failures = (renewals * (double) period * period + last * last) / scale / scale;
      return renewals * renewal + failures * (REPAIR + STOP);
    }
  }

  static final SharedStops ALIKE =
      new SharedStops(
          "five similar parts",
          IntStream.of(1500, 1800, 2200, 2600, 3000)
              .mapToObj(scale -> new Part(scale, 100, scale, 500, 4000, 50))
              .toList());

  static final SharedStops MULTIPLES =
      new SharedStops(
          "six parts of very different lives",
          List.of(
              new Part(900, 100, 1300, 300, 8000, 50),
              new Part(1300, 80, 900, 300, 8000, 50),
              new Part(2000, 300, 2150, 300, 8000, 50),
              new Part(2200, 350, 1100, 300, 8000, 50),
              new Part(3000, 600, 4700, 300, 8000, 50),
              new Part(3300, 500, 1900, 300, 8000, 50)));

  static final SharedStops UNEVEN =
      new SharedStops(
          "five parts with different ranges and steps",
          List.of(
              new Part(1100, 100, 700, 200, 3000, 10),
              new Part(1500, 150, 1900, 400, 5000, 20),
              new Part(2200, 400, 1450, 1000, 6000, 25),
              new Part(3000, 700, 5100, 1500, 9000, 150),
              new Part(4000, 600, 2300, 2000, 10_000, 100)));

  static final SharedStops FIXED =
      new SharedStops(
          "four parts beside a fixed period",
          List.of(
              new Part(2000, 200, 1460, 1460, 1460, 1),
              new Part(1000, 100, 1000, 300, 6000, 5),
              new Part(1400, 100, 1700, 300, 6000, 10),
              new Part(2200, 300, 2500, 300, 6000, 10),
              new Part(3000, 600, 3100, 300, 9000, 20)));

  static final List<SharedStops> ALL = List.of(ALIKE, MULTIPLES, UNEVEN, FIXED);

  private static String path(int part) {
    return "c" + part + ".every.period";
  }

  String yaml() {
    StringBuilder components = new StringBuilder();
    StringBuilder policy = new StringBuilder();
    StringBuilder vary = new StringBuilder();
    for (int i = 0; i < parts.size(); i++) {
      Part part = parts.get(i);
      components.append(
          """
            c%d:
              failure_modes: {m: {model: weibull, scale: %d, shape: 2}}
              actions: {pm: {cost: %d, renews: true}}
              on_failure: {cost: %d, age_factor: 1}
          """
              .formatted(i, part.scale, part.renewal, REPAIR));
      policy.append("    c%d: {every: {period: %d, do: pm}}\n".formatted(i, part.today));
      if (part.from < part.to) {
        vary.append(
            "    %s: {from: %d, to: %d, step: %d}\n"
                .formatted(path(i), part.from, part.to, part.step));
      }
    }
    return "mission: %d\noutage_cost: %d\ncomponents:\n%spolicies:\n  p:\n%ssearch:\n  vary:\n%s"
        .formatted(MISSION, STOP, components, policy, vary);
  }

  Optimisation search(long seed, int histories) {
    Study study = Studies.load(yaml()).study();
    return new Optimiser(
            new Evaluator(study, new Simulator(2, Monitor.NONE), Monitor.NONE, seed, histories),
            Optimiser.Strategy.GENETIC,
            new SearchBudget(SearchBudget.MOST_EVALUATIONS, Units.NEVER))
        .run()
        .optimisation();
  }

  int[] plan(Optimisation found) {
    return IntStream.range(0, parts.size())
        .map(
            i ->
                ((Number) found.recommended().decisions().getOrDefault(path(i), parts.get(i).today))
                    .intValue())
        .toArray();
  }

  double cost(int[] plan) {
    return STOP * stops(plan, plan.length)
        + IntStream.range(0, plan.length).mapToDouble(i -> parts.get(i).cost(plan[i])).sum();
  }

  private static long stops(int[] plan, int count) {
    BitSet times = new BitSet(MISSION);
    for (int i = 0; i < count; i++) {
      for (int time = plan[i]; time < MISSION; time += plan[i]) {
        times.set(time);
      }
    }
    return times.cardinality();
  }

  /** The cheapest of all plans, by branch and bound: a further part never saves a stop. */
  int[] best() {
    int[] best = parts.stream().mapToInt(Part::today).toArray();
    double[] rest = new double[parts.size() + 1];
    for (int i = parts.size() - 1; i >= 0; i--) {
      Part part = parts.get(i);
      rest[i] = rest[i + 1] + Arrays.stream(part.periods()).mapToDouble(part::cost).min().orElse(0);
    }
    branch(new int[parts.size()], 0, 0, rest, best, cost(best));
    return best;
  }

  private double branch(int[] plan, int next, double own, double[] rest, int[] best, double bar) {
    double least = own + STOP * stops(plan, next) + rest[next];
    if (least >= bar) {
      return bar;
    }
    if (next == plan.length) {
      System.arraycopy(plan, 0, best, 0, plan.length);
      return least;
    }
    double lowest = bar;
    for (int period : parts.get(next).periods()) {
      plan[next] = period;
      lowest = branch(plan, next + 1, own + parts.get(next).cost(period), rest, best, lowest);
    }
    return lowest;
  }
}
