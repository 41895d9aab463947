package dev.fettle.input.modes;

import dev.fettle.base.Numbers;
import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.condition.Steps;
import dev.fettle.failure.MeasuredWear;
import dev.fettle.failure.Pace;
import dev.fettle.failure.rules.RuleTimeUnit;
import dev.fettle.fuzzy.FunctionBlock;
import dev.fettle.input.key.Either;
import dev.fettle.input.key.Forms;
import dev.fettle.input.key.Key;
import dev.fettle.input.key.Section;
import dev.fettle.input.key.Values;
import dev.fettle.input.tree.Bound;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.Quantity;
import dev.fettle.input.tree.ReadLog;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Declares and reads a mode of measured wear. */
final class WearReader {
  /** The largest shape at the failure for which a double still tells the jumps apart. */
  private static final double MOST_SHAPE = 1e12;

  private static final int MOST_STATES = 60;
  private static final String RISING =
      "The level rises from 0, so write a thickness that falls as the loss so far.";

  private static final Section GROWTH =
      new Section(
          "Growth of measured wear",
          "These keys say how much the level of a new part grows in a running time, at a pace of"
              + " 1.");
  private static final Key<Double> MEAN =
      GROWTH.add(
          Key.of(
              "mean",
              Forms.number(Bound.POSITIVE),
              "The mean growth, in the unit in which the level is measured."));
  private static final Key<Double> SD =
      GROWTH.add(
          Key.of(
              "sd",
              Forms.number(Bound.POSITIVE),
              "The standard deviation of that growth, from part to part."));
  private static final Key<Double> PER =
      GROWTH.add(
          Key.of(
              "per", Forms.time(Bound.POSITIVE), "The running time in which it grows that much."));

  private static final Section RULES =
      new Section("Pace by rules", "Rules give the pace of measured wear as their crisp output.");
  private static final Key<String> FORWARD =
      RULES.add(
          Key.of(
              "forward",
              Forms.FILE,
              "The rule file, or `file.fcl#block`, whose output is the pace."));
  private static final Key<String> OUTPUT =
      RULES.add(
          Key.of(
                  "output",
                  Forms.name("the name of an output"),
                  "The output that is the pace, if the forward block has several.")
              .optional("the only output"));

  static {
    RULES.add(FuzzyReader.BACKWARD);
    RULES.add(FuzzyReader.INPUTS);
    RULES.add(FuzzyReader.CHAINING);
  }

  private static final Key<RuleTimeUnit> TIME_UNIT =
      RULES.add(
          Key.of(
                  "time_unit",
                  FuzzyReader.TIME_UNIT.form(),
                  "The unit in which the rules see ages and periods, such as `months`.")
              .orElse("hours"));

  static final Section KEYS =
      new Section(
          "Model `gamma_process`",
          "A level that can be measured, such as a crack's length, grows at random until the"
              + " component fails.");
  private static final Key<Values> GROWS =
      KEYS.add(Key.of("growth", GROWTH, "How fast the level grows."));
  private static final Key<Double> FAILS_AT =
      KEYS.add(
          Key.of(
                  "fails_at",
                  Forms.number(Bound.POSITIVE),
                  "The level at which the component fails. A new part has level 0.")
              .alsoCalled("limit", "threshold", "failure_level"));
  private static final Key<List<Field>> STATES =
      KEYS.add(
          Key.of(
                  "states",
                  Forms.named("state", Forms.number(Bound.NOT_NEGATIVE)),
                  "The level at which each state begins, in rising order from 0.")
              .optional("no states"));
  private static final Key<Double> INITIAL_LEVEL =
      KEYS.add(
          Key.of(
                  "initial_level",
                  Forms.number(Bound.NOT_NEGATIVE),
                  "The level at the start of the mission.")
              .optional("0, or a level that suits `initial_state` and `initial_age`"));
  private static final Key<Double> EXPONENT =
      KEYS.add(
          Key.of(
                  "exponent",
                  Forms.number(Bound.between(0.1, 10)),
                  "The mean level grows as this power of the age. Above 1, wear speeds up.")
              .orElse("1"));
  private static final Key<Object> PACE =
      KEYS.add(
          Key.of(
                  "pace",
                  Either.<Object>of(PhysicsReader.driver(Bound.NOT_NEGATIVE), RULES),
                  "The factor on the speed of the wear: a number, a condition or rules. At 2, an"
                      + " hour wears the part as much as two.")
              .optional("1"));

  private WearReader() {}

  static MeasuredWear read(Values mode, ModelReader.Context context) {
    ReadLog log = mode.log();
    Optional<Double> limit = log.attempt(() -> mode.get(FAILS_AT));
    double failsAt = limit.orElse(Units.NEVER);
    Optional<List<MeasuredWear.Threshold>> states = log.attempt(() -> thresholds(mode, failsAt));
    Optional<Double> initial = log.attempt(() -> initialLevel(mode, failsAt));
    Optional<Pace> pace = log.attempt(() -> pace(mode, context));
    Optional<Double> exponent = log.attempt(() -> mode.get(EXPONENT));
    MeasuredWear.Growth growth =
        GROWTH.read(
            mode.field(GROWS), keys -> growth(keys, limit.orElse(0.0), exponent.orElse(1.0)));
    if (exponent.isEmpty()) {
      throw ReadLog.alreadyReported();
    }
    return new MeasuredWear(
        growth,
        limit.orElseThrow(ReadLog::alreadyReported),
        states.orElseThrow(ReadLog::alreadyReported),
        initial.orElseThrow(ReadLog::alreadyReported),
        pace.orElseThrow(ReadLog::alreadyReported));
  }

  static List<String> statesOf(Values mode) {
    return mode.all(STATES).stream().map(Field::key).toList();
  }

  private static MeasuredWear.Growth growth(Values keys, double failsAt, double exponent) {
    double mean = keys.get(MEAN);
    double sd = keys.get(SD);
    double least = Math.sqrt(Math.max(failsAt, mean) / MOST_SHAPE) * Math.sqrt(mean);
    if (sd < least) {
      throw keys.field(SD)
          .error(
              "this growth has too little scatter to be simulated. Give an \"sd\" of at least "
                  + Numbers.significant(1.1 * least, 2)
                  + ", which is as good as none.");
    }
    if (failsAt > 0 && sd > 1e4 * Math.sqrt(Math.min(failsAt, mean)) * Math.sqrt(mean)) {
      throw keys.field(SD)
          .error(
              "\"sd\" is out of all scale with \"mean\" and \"fails_at\". Give all three in the"
                  + " same unit.");
    }
    return new MeasuredWear.Growth(mean, sd, keys.get(PER), exponent);
  }

  private static double initialLevel(Values mode, double failsAt) {
    double level = mode.find(INITIAL_LEVEL).orElse(Double.NaN);
    if (level >= failsAt) {
      throw mode.field(INITIAL_LEVEL)
          .error(
              "\"initial_level\" must be below \"fails_at\", which is "
                  + Numbers.readable(failsAt)
                  + ". "
                  + RISING);
    }
    return level;
  }

  private static List<MeasuredWear.Threshold> thresholds(Values mode, double failsAt) {
    List<Field> fields = mode.all(STATES);
    if (mode.has(STATES) && (fields.isEmpty() || fields.size() > MOST_STATES)) {
      throw mode.field(STATES)
          .error(
              "\"states\" takes from 1 to "
                  + MOST_STATES
                  + " states, each with the level at which it begins, as in {good: 0, worn: 14}.");
    }
    List<MeasuredWear.Threshold> states = new ArrayList<>();
    for (Field field : fields) {
      double level = field.quantity(Quantity.Kind.NUMBER, Bound.NOT_NEGATIVE);
      String begins =
          "the state " + Spelling.quote(field.key()) + " begins at " + Numbers.readable(level);
      if (states.isEmpty() && level > 0) {
        throw field.error(
            begins
                + ", but the first state must begin at 0. Put one such as good: 0 before it. "
                + RISING);
      }
      if (level > failsAt) {
        throw field.error(
            begins
                + ", but the component fails at "
                + Numbers.readable(failsAt)
                + ". Give a lower level.");
      }
      MeasuredWear.Threshold before = states.isEmpty() ? null : states.get(states.size() - 1);
      if (before != null && level < before.level()) {
        throw field.error(
            begins
                + ", below "
                + Spelling.quote(before.state())
                + " at "
                + Numbers.readable(before.level())
                + ". List the states by rising level.");
      }
      if (before != null && level == before.level()) {
        field.warn(
            "no_effect",
            begins
                + ", as "
                + Spelling.quote(before.state())
                + " does, so that one is never found. Give it a higher level.");
      } else if (level == failsAt) {
        field.warn(
            "no_effect",
            begins + ", where the component fails, so it gives no warning. Give it a lower level.");
      }
      states.add(new MeasuredWear.Threshold(field.key(), level));
    }
    return List.copyOf(states);
  }

  private static Pace pace(Values mode, ModelReader.Context context) {
    Object given = mode.find(PACE).orElse(null);
    if (given instanceof PhysicsReader.Driver driver) {
      Field field = driver.field();
      if (!field.isList() && field.text().matches("(?i).*\\.(fcl|fis|fll)(#.*)?")) {
        throw field.error(
            "to take the pace from rules, write pace: {forward: " + field.text() + "}.");
      }
      Steps values = PhysicsReader.steps(mode, context, driver);
      return values.isConstant() ? new Pace.Fixed(values.max()) : new Pace.Recorded(values);
    }
    return given instanceof Values rules
        ? rules(rules, statesOf(mode), context)
        : new Pace.Fixed(1);
  }

  private static Pace rules(Values rules, List<String> states, ModelReader.Context context) {
    ReadLog log = rules.log();
    int before = log.failures();
    List<FunctionBlock> blocks = FuzzyReader.backward(rules, context);
    RuleTimeUnit unit = log.attempt(() -> rules.get(TIME_UNIT)).orElse(RuleTimeUnit.HOURS);
    FunctionBlock forward = FuzzyReader.block(rules.field(FORWARD), context);
    if (forward.outputs().size() != 1 && !rules.has(OUTPUT)) {
      throw rules.errorUnlessInDoubt(
          rules.field(FORWARD),
          forward.outputs().isEmpty()
              ? "the forward block has no output. Add a DEFUZZIFY section that gives the pace."
              : "the forward block has several outputs: "
                  + String.join(", ", forward.outputNames())
                  + ". Say with \"output\" which is the pace.",
          OUTPUT);
    }
    int output =
        rules.has(OUTPUT) ? rules.field(OUTPUT).indexIn(forward.outputNames(), "output") : 0;
    if (log.failures() > before || rules.isInDoubt(FuzzyReader.BACKWARD)) {
      throw ReadLog.alreadyReported();
    }
    if (!rules.has(TIME_UNIT)) {
      log.withoutUnit.add(rules.field().path());
    }
    blocks.add(forward);
    return new Pace.ByRules(new RuleWiring(rules, context, blocks, output, states, unit).chain());
  }
}
