package dev.fettle.input.modes;

import dev.fettle.base.InputException;
import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.failure.FuzzyModel;
import dev.fettle.failure.Hazard;
import dev.fettle.failure.rules.RuleChain;
import dev.fettle.failure.rules.RuleTimeUnit;
import dev.fettle.failure.rules.StateChoice;
import dev.fettle.fuzzy.FunctionBlock;
import dev.fettle.fuzzy.Shape;
import dev.fettle.fuzzy.Term;
import dev.fettle.fuzzy.Variable;
import dev.fettle.fuzzy.fcl.FclFile;
import dev.fettle.input.key.Either;
import dev.fettle.input.key.Form;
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
import java.util.function.DoubleUnaryOperator;

/** Declares and reads a fuzzy failure mode. {@link RuleWiring} connects its blocks. */
public final class FuzzyReader {

  static final Section RUNNING_MEAN =
      new Section(
              "Mean of a condition",
              "An input of the rules may read the mean of a condition in place of its present"
                  + " value.")
          .takingOne();
  static final Key<String> MEAN =
      RUNNING_MEAN.add(
          Key.of("mean", Forms.name("the name of a condition"), "The condition to average."));

  private static final Section BY_QUANTILE =
      new Section(
              "State by quantile",
              "This reading of the rules says how hopeful or cautious the choice of a state is.")
          .takingOne();
  private static final Key<Double> QUANTILE =
      BY_QUANTILE.add(
          Key.of(
              "quantile",
              Forms.SHARE,
              "The chosen state is the healthiest one at which the running sum of degrees reaches"
                  + " this share of their total. 0.1 is hopeful, and 0.9 is cautious."));

  static final Section KEYS =
      new Section(
          "Model `fuzzy`",
          "The experts' rules give the state of the component, and each state has a failure rate.");
  static final Key<List<Field>> BACKWARD =
      KEYS.add(
          Key.of(
                  "backward",
                  Forms.list(Forms.FILE),
                  "The rule files that turn measurements into factors, in the order in which they"
                      + " are read. Write `file.fcl#block` to choose one block of a file.")
              .optional("none"));
  private static final Key<String> FORWARD =
      KEYS.add(
          Key.of(
              "forward",
              Forms.FILE,
              "The rule file, or `file.fcl#block`, whose output gives the state."));
  static final Key<List<Field>> INPUTS =
      KEYS.add(
          Key.of(
                  "inputs",
                  Forms.named(
                      "input",
                      Either.<Object>of(Forms.name("a number, a time or a name"), RUNNING_MEAN)),
                  "What feeds each input of the rules. A name is that of an earlier output, a"
                      + " condition or a built-in, looked for in this order. The built-ins are"
                      + " `age`, `inspection_period`, `time`, `since_action`, `actions` and"
                      + " `state`. Any other name is one of the input's own terms.")
              .optional("each input reads the source of its own name"));
  private static final Key<String> OUTPUT =
      KEYS.add(
          Key.of(
                  "output",
                  Forms.name("the name of an output"),
                  "The output that holds the states, if the forward block has several.")
              .optional("the only output"));
  private static final Key<List<Field>> STATES =
      KEYS.add(
          Key.of(
                  "states",
                  Forms.named("state", Forms.rate(Bound.NOT_NEGATIVE)),
                  "The failure rate in each state. A bare number is per `time_unit`. With a `base`,"
                      + " these are plain factors on its hazard.")
              .optional("the values of the output's terms"));
  static final Key<RuleTimeUnit> TIME_UNIT =
      KEYS.add(
          Key.of(
                  "time_unit",
                  Forms.name("a unit of time").readBy(FuzzyReader::timeUnit),
                  "The unit in which the rules are written, such as `days`, `months`, `years` or"
                      + " `1000 h`. They see ages and periods in this unit, and their rates are per"
                      + " this unit.")
              .orElse("hours"));
  private static final Key<Field> BASE =
      KEYS.add(
          Key.of(
                  "base",
                  new Form.Recursive(() -> ModelReader.BASE),
                  "A model whose hazard the states' numbers multiply.")
              .optional("none"));
  static final Key<String> CHAINING =
      KEYS.add(
          Key.of(
                  "chaining",
                  Forms.words("degrees", "crisp"),
                  "Whether a block passes on the degree of each term, or one defuzzified value.")
              .orElse("degrees"));
  private static final Key<StateChoice> STATE_CHOICE =
      KEYS.add(
          Key.of(
                  "state_choice",
                  Either.of(
                      new Form.Choice<>(
                          List.of("strongest", "sampled"),
                          List.of(StateChoice.STRONGEST, StateChoice.SAMPLED),
                          false),
                      BY_QUANTILE.readBy(FuzzyReader::quantile)),
                  "How one state is chosen when the rules give a degree to several. `strongest`"
                      + " takes the highest degree. With `sampled`, each new unit draws its own"
                      + " quantile, so units change state at different ages.")
              .orElse("strongest"));
  private static final Key<Boolean> BLEND_RATES =
      KEYS.add(
          Key.of(
                  "blend_rates",
                  Forms.FLAG,
                  "Whether the hazard is the mean of the states' rates, weighted by their degrees."
                      + " A state is still chosen, for inspections.")
              .orElse("false"));

  private static final int MOST_STATES = 60;

  private final Values values;
  private final Field mode;

  private final FunctionBlock forward;
  private final int output;
  private final Variable states;

  /** Reads the forward block, which gives the states. */
  private FuzzyReader(Values values, ModelReader.Context context) {
    this.values = values;

    mode = values.field();
    forward = block(values.field(FORWARD), context);
    if (forward.outputs().size() != 1 && !values.has(OUTPUT)) {
      throw values.errorUnlessInDoubt(
          values.field(FORWARD),
          forward.outputs().isEmpty()
              ? "the forward block has no output. Add a DEFUZZIFY section whose terms are the"
                  + " states."
              : "the forward block has several outputs: "
                  + String.join(", ", forward.outputNames())
                  + ". Say with \"output\" which holds the states.",
          OUTPUT);
    }
    output = values.has(OUTPUT) ? values.field(OUTPUT).indexIn(forward.outputNames(), "output") : 0;
    states = forward.outputs().get(output).variable();
    if (states.terms().isEmpty() || states.terms().size() > MOST_STATES) {
      throw new InputException(
          states.at(),
          Spelling.quote(states.name())
              + " needs from 1 to "
              + MOST_STATES
              + " terms, one for each state.");
    }
  }

  static FuzzyModel read(Values mode, ModelReader.Context context) {
    ReadLog log = mode.log();
    int before = log.failures();
    List<FunctionBlock> blocks = backward(mode, context);
    boolean allBlocks = log.failures() == before && !mode.isInDoubt(BACKWARD);
    Optional<FuzzyReader> reader = log.attempt(() -> new FuzzyReader(mode, context));
    reader.ifPresent(found -> blocks.add(found.forward));
    RuleTimeUnit unit = log.attempt(() -> mode.get(TIME_UNIT)).orElse(RuleTimeUnit.HOURS);
    if (!mode.field().has(TIME_UNIT.name())) {
      log.withoutUnit.add(mode.field().path());
    }
    Optional<RuleChain> chain =
        reader
            .filter(found -> allBlocks)
            .flatMap(
                found ->
                    log.attempt(
                        () ->
                            new RuleWiring(
                                    mode,
                                    context,
                                    blocks,
                                    found.output,
                                    found.states.termNames(),
                                    unit)
                                .chain()));
    Hazard base =
        log.attempt(
                () -> mode.find(BASE).map(field -> ModelReader.base(field, context)).orElse(null))
            .orElse(null);
    List<Double> rates = reader.orElseThrow(ReadLog::alreadyReported).rates(mode.has(BASE), unit);
    return new FuzzyModel(
        chain.orElseThrow(ReadLog::alreadyReported),
        rates,
        base,
        mode.get(STATE_CHOICE),
        mode.get(BLEND_RATES));
  }

  /** The backward blocks that can be read. The mistakes of the others are logged. */
  static List<FunctionBlock> backward(Values keys, ModelReader.Context context) {
    List<FunctionBlock> blocks = new ArrayList<>();
    for (Field reference : keys.log().attempt(() -> keys.all(BACKWARD)).orElse(List.of())) {
      keys.log().check(() -> blocks.add(block(reference, context)));
    }
    return blocks;
  }

  static List<String> statesOf(Values mode, ModelReader.Context context) {
    return new FuzzyReader(mode, context).states.termNames();
  }

  /** The file's part of {@code file.fcl#block}. */
  public static String fileOf(String reference) {
    int mark = reference.lastIndexOf('#');
    return mark < 0 || reference.indexOf('.', mark) >= 0 ? reference : reference.substring(0, mark);
  }

  static FunctionBlock block(Field reference, ModelReader.Context context) {
    String name = fileOf(reference.text());
    FclFile file = context.resources().rules(context.resources().file(name, reference.at()));
    file.problems().stream()
        .filter(p -> !p.isError() && !p.kind().equals("jfuzzylogic_refuses"))
        .forEach(reference.log().warnings::add);
    return file.block(
        name.equals(reference.text()) ? null : reference.text().substring(name.length() + 1),
        reference.at(),
        name + "#block");
  }

  /** Reports the unknown names under a key, and says whether the key can be trusted as it is. */
  static boolean allKnown(Values values, Key<List<Field>> key, String what, List<String> known) {
    boolean sound = !values.isInDoubt(key);
    for (Field entry : values.all(key)) {
      if (!known.contains(entry.key())) {
        values.log().report(entry.unknown(what, known));
        sound = false;
      }
    }
    return sound;
  }

  private List<Double> rates(boolean factors, RuleTimeUnit unit) {
    boolean sound = allKnown(values, STATES, "state", states.termNames());
    int before = mode.log().failures();
    Quantity.Kind kind = factors ? Quantity.Kind.NUMBER : Quantity.Kind.RATE;
    DoubleUnaryOperator ofBareNumber = factors ? number -> number : unit::perHour;
    List<Double> rates = new ArrayList<>();
    for (Term term : states.terms()) {
      Field given = mode.orEmpty(STATES.name()).find(term.name()).orElse(null);
      if (given != null) {
        mode.log().check(() -> rates.add(given.quantity(kind, Bound.NOT_NEGATIVE, ofBareNumber)));
        continue;
      }
      if (term.shape() != Shape.SINGLETON || !term.isFixed() || term.fixedParameters()[0] < 0) {
        mode.log()
            .report(
                !sound
                    ? ReadLog.alreadyReported()
                    : new InputException(
                        term.at(),
                        "the state "
                            + Spelling.quote(term.name())
                            + " has no failure rate. Make the term a single number, 0 or more, or"
                            + " give its rate under \"states\" in the study."));
        continue;
      }
      double rate = ofBareNumber.applyAsDouble(term.fixedParameters()[0]);
      rates.add(rate);
      String path = mode.path() + ".states." + term.name();
      mode.log()
          .quantities
          .put(path, new Quantity(path, kind, rate, Bound.NOT_NEGATIVE, term.at()));
      mode.log().withoutUnit.add(path);
    }
    if (mode.log().failures() > before) {
      throw ReadLog.alreadyReported();
    }
    for (int s = 1; s < rates.size(); s++) {
      if (rates.get(s) < rates.get(s - 1)) {
        mode.warn(
            "order",
            "the state "
                + Spelling.quote(states.terms().get(s).name())
                + " fails less often than the one before it. States only move down their list, so"
                + " check that it starts with the healthiest.");
      }
    }
    return List.copyOf(rates);
  }

  private static RuleTimeUnit timeUnit(Field field) {
    String text = field.text();
    double named = Units.secondsIn(text);
    double seconds =
        Double.isNaN(named) && !field.isQuantity(Quantity.Kind.NUMBER)
            ? 3600 * Units.hours(text)
            : named;
    if (!(seconds >= 1e-3 && seconds <= 1e15)) {
      throw field.error(Spelling.unknown("time unit", text, RuleTimeUnit.NAMES));
    }
    return new RuleTimeUnit(seconds);
  }

  private static StateChoice quantile(Field choice) {
    return new StateChoice(
        StateChoice.Kind.QUANTILE, QUANTILE.form().read(BY_QUANTILE.only(choice)));
  }
}
