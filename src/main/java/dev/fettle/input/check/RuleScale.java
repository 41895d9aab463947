package dev.fettle.input.check;

import dev.fettle.base.Numbers;
import dev.fettle.base.Problem;
import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.failure.FuzzyModel;
import dev.fettle.failure.rules.RuleChain;
import dev.fettle.failure.rules.RuleChain.BuiltIn;
import dev.fettle.failure.rules.RuleTimeUnit;
import dev.fettle.fuzzy.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Compares the terms of time and the rates of a fuzzy mode with the mission. */
final class RuleScale {
  static final String KIND = "time_unit";

  /** An input that reads a time, with the first and last of its break points above 0, in hours. */
  private record Axis(Variable input, BuiltIn source, double first, double last) {}

  private final Reading reading;
  private final Reading.Mode mode;

  /** Null if the rules give a pace, and so have no rates. */
  private final @Nullable FuzzyModel fuzzy;

  private final RuleTimeUnit unit;
  private final double span;

  /** Whether the mode leaves out its {@code time_unit}. */
  private final boolean bare;

  private final List<Axis> axes = new ArrayList<>();

  RuleScale(Reading reading, Reading.Mode mode, RuleChain chain) {
    this.reading = reading;
    this.mode = mode;
    fuzzy = mode.mode().model() instanceof FuzzyModel model ? model : null;
    unit = chain.timeUnit();
    span = reading.span();
    bare = reading.isBare(mode.pathOfRules());
    for (RuleChain.Link link : chain.links()) {
      for (int i = 0; i < link.sources().size(); i++) {
        Variable input = link.rules().block().inputs().get(i);
        double[] points = Arrays.stream(input.breakPoints()).filter(x -> x > 0).toArray();
        if (link.sources().get(i) instanceof BuiltIn time && time.isTime() && points.length > 0) {
          axes.add(
              new Axis(
                  input, time, unit.toHours(points[0]), unit.toHours(points[points.length - 1])));
        }
      }
    }
  }

  /** One warning, since one key cures both the terms and the rates. */
  Optional<Problem> check() {
    List<String> doubts = new ArrayList<>();
    axes.stream().flatMap(axis -> ofTerms(axis).stream()).limit(2).forEach(doubts::add);
    Optional<String> rates =
        fuzzy != null && fuzzy.base() == null ? ofRates(fuzzy) : Optional.empty();
    rates.ifPresent(doubts::add);
    if (doubts.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        Problem.warning(
            KIND,
            reading.placeOf(mode.path()),
            "the rules of "
                + mode.name()
                + " are out of scale with "
                + reading.spanInWords()
                + ": "
                + String.join(", and ", doubts)
                + ". "
                + (fuzzy == null
                    ? "Their ages are read in "
                        + unit.plural()
                        + ". Give the pace the unit that they are written in, as in time_unit:"
                        + " years."
                    : bare
                        ? "Their ages are read in hours, and their rates per hour. Give the mode"
                            + " the unit that they are written in, as in time_unit: years."
                        : "Check that time_unit: "
                            + (unit.plural().startsWith("units") ? unit.singular() : unit.plural())
                            + " is the unit of both their ages and their rates.")
                + (rates.isPresent() && doubts.size() == 1 && !axes.isEmpty()
                    ? " If only the rates have another unit, write them with it under \"states\","
                        + " as in 0.1 /year."
                    : "")));
  }

  private Optional<String> ofTerms(Axis axis) {
    String terms = "the terms of " + Spelling.quote(axis.input().name()) + " (" + axis.input().at();
    double period =
        mode.policy()
            .inspectionPeriod(
                mode.component(), mode.index(), reading.setup().shutdowns(), Units.NEVER);
    boolean tiny =
        (axis.source() == BuiltIn.INSPECTION_PERIOD && period < Units.NEVER)
            ? axis.last() < period / 20
            : axis.last() < (bare ? Math.min(span / 100, 1000) : Math.min(span / 2000, 50));
    if (tiny) {
      return Optional.of(terms + ") end at " + Numbers.hours(axis.last()));
    }
    double reached = span + mode.component().initialAge();
    return axis.first() > Math.min(100 * reached, Math.max(reached, 100 * Units.YEAR))
        ? Optional.of(terms + ") reach their first break point only at " + written(axis.first()))
        : Optional.empty();
  }

  private String written(double hours) {
    return Numbers.readable(unit.fromHours(hours)) + " " + unit.plural();
  }

  private Optional<String> ofRates(FuzzyModel model) {
    List<Double> rates = model.rates();
    // The last state may stand for a part that has all but failed, so its rate may be any size.
    for (int s = 0; s < Math.max(1, rates.size() - 1); s++) {
      if (rates.get(s) > 0) {
        if (isTooHigh(model, s)) {
          return Optional.of(life(model, s));
        }
        break;
      }
    }
    double worst = Collections.max(rates);
    int state = rates.indexOf(worst);
    double expected = worst * span;
    // Rates per hour under a longer time_unit give next to no failures.
    double ifPerHour = expected * unit.toHours(1);
    return worst > 0
            && isBare(model, state)
            && (expected < 1e-6 || (expected < 0.005 && ifPerHour > 1 && ifPerHour < 1000))
        ? Optional.of("even " + life(model, state))
        : Optional.empty();
  }

  private boolean isBare(FuzzyModel model, int state) {
    return reading.isBare(mode.path() + ".states." + model.states().get(state));
  }

  /** It is, if the life is tiny, or if next to no part would live to the first break point. */
  private boolean isTooHigh(FuzzyModel model, int state) {
    double life = 1 / model.rates().get(state);
    boolean unitless = bare && isBare(model, state);
    return life < MissionScale.shortestLife(span, unitless)
        || (unitless
            && state == 0
            && axes.stream()
                .anyMatch(axis -> axis.source() == BuiltIn.AGE && axis.first() > 10 * life));
  }

  private String life(FuzzyModel model, int state) {
    double rate = model.rates().get(state);
    return "the rate of "
        + Spelling.quote(model.states().get(state))
        + ", "
        + Numbers.significant(rate * unit.toHours(1), 4)
        + " per "
        + unit.singular()
        + ", gives a failure every "
        + (1 / rate < 10 * Units.YEAR
            ? Reading.hours(1 / rate)
            : Numbers.significant(1 / rate / Units.YEAR, 3) + " years");
  }
}
