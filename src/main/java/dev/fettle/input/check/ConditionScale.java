package dev.fettle.input.check;

import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.base.Problem;
import dev.fettle.base.Spelling;
import dev.fettle.condition.Condition;
import dev.fettle.failure.rules.RuleChain;
import dev.fettle.fuzzy.Term;
import dev.fettle.fuzzy.Variable;
import dev.fettle.fuzzy.tools.TermSamples;
import dev.fettle.input.tree.Quantity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Compares a condition with the terms of one input that reads it. */
final class ConditionScale {
  static final String KIND = "outside";

  private static final int SAMPLES = 2003;
  private static final double KELVIN = 273.15;
  private static final Pattern ALTERNATIVE = Pattern.compile(".*\\.one_of\\.\\d+");

  private final Variable input;
  private final TermSamples terms;
  private final double low;
  private final double high;

  /** An open-ended term is meant to go on, so only a value this far beyond the end is in doubt. */
  private final double margin;

  private ConditionScale(Variable input) {
    this.input = input;
    terms = new TermSamples(input);
    low = input.extent().low();
    high = input.extent().high();
    margin =
        input.range() != null
            ? (high - low) / 2
            : Math.max(high - low, Math.max(Math.abs(low), Math.abs(high)));
  }

  static List<Problem> check(Reading reading, Reading.Mode mode, RuleChain chain) {
    List<Problem> found = new ArrayList<>();
    for (RuleChain.Link link : chain.links()) {
      for (int i = 0; i < link.sources().size(); i++) {
        Variable input = link.rules().block().inputs().get(i);
        if (link.sources().get(i) instanceof RuleChain.Measured source
            && !input.terms().isEmpty()
            && input.terms().stream().allMatch(Term::isFixed)) {
          new ConditionScale(input).check(reading, mode, source, found);
        }
      }
    }
    return found;
  }

  private void check(
      Reading reading, Reading.Mode mode, RuleChain.Measured source, List<Problem> found) {
    String path = "conditions." + source.name();
    Optional<Quantity> own = reading.quantity(mode.pathOfRules() + ".inputs." + input.name());
    Location at = own.map(Quantity::at).orElse(reading.placeOf(path));
    boolean time = own.filter(number -> number.kind() == Quantity.Kind.TIME).isPresent();
    // The setup holds one draw of the alternatives, and a scenario may draw any other.
    List<Quantity> alternatives =
        reading.under(path).stream()
            .filter(number -> own.isEmpty() && ALTERNATIVE.matcher(number.path()).matches())
            .toList();
    for (Quantity other : alternatives) {
      warning(source.name(), new double[] {other.value()}, other.at(), false).ifPresent(found::add);
    }
    if (alternatives.isEmpty() || !(source.condition() instanceof Condition.Constant)) {
      warning(source.name(), values(source, reading.setup().grid().mission()), at, time)
          .ifPresent(found::add);
    }
  }

  /** The values that the rules see, in rising order. */
  private static double[] values(RuleChain.Measured source, double mission) {
    Condition condition = source.condition();
    if (condition instanceof Condition.Constant constant) {
      return new double[] {constant.number()};
    }
    double[] values =
        IntStream.range(0, SAMPLES)
            .mapToDouble(i -> condition.value(mission * i / SAMPLES))
            .sorted()
            .toArray();
    return source.mean() ? new double[] {Arrays.stream(values).average().orElseThrow()} : values;
  }

  private Optional<Problem> warning(String name, double[] values, Location at, boolean time) {
    int last = values.length - 1;
    double median = values[last / 2];
    String verb = last == 0 ? " is " : " is typically ";
    if (isFar(median, 1)
        || (isFar(median, 0) && !terms.covers(median))
        || (values[0] > 0 && values[last] < low / 10)
        || (low > 250 && high < 600 && isInside(median + KELVIN))) {
      return Optional.of(
          problem(Spelling.quote(name) + verb, median, at, time ? timeUnit() : cause(median)));
    }
    return IntStream.of(last - last / 10, last / 10, last, 0)
        .filter(i -> isFar(values[i], i == 0 || i == last ? 10 : 1))
        .mapToObj(
            i ->
                problem(
                    Spelling.quote(name) + " reaches ",
                    values[i],
                    at,
                    "Check its units, and whether such values stand for missing ones. If they are"
                        + " right, widen the terms."))
        .findFirst();
  }

  private boolean isFar(double value, int margins) {
    return value > high + margins * margin || value < low - margins * margin;
  }

  private boolean isInside(double value) {
    return !isFar(value, 0);
  }

  private static String timeUnit() {
    return "If the rules count time in another unit, give it as the mode's time_unit.";
  }

  private String cause(double value) {
    String guess =
        value > 0 && value <= 1 && high <= 200 && isInside(100 * value)
            ? "It may be a share where the terms are in percent."
            : high <= 1.5 && value <= 100 && isInside(value / 100)
                ? "It may be in percent where the terms are shares."
                : "It is probably in another unit than the terms.";
    return guess
        + " Convert it, which \"scale\" and \"offset\" do for a record. If it is right, widen the"
        + " terms.";
  }

  private Problem problem(String subject, double value, Location at, String remedy) {
    return Problem.warning(
        KIND,
        at,
        "the condition "
            + subject
            + Numbers.significant(value, 6)
            + (terms.covers(value) ? ", far" : ",")
            + " outside the terms of "
            + Spelling.quote(input.name())
            + " ("
            + input.at()
            + "), which run from "
            + Numbers.significant(low, 6)
            + " to "
            + Numbers.significant(high, 6)
            + (terms.covers(value)
                ? ". The rules cannot tell it from the nearest end. "
                : ". No term covers it. ")
            + remedy);
  }
}
