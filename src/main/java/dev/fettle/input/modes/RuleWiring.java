package dev.fettle.input.modes;

import dev.fettle.base.InputException;
import dev.fettle.base.Problem;
import dev.fettle.base.Spelling;
import dev.fettle.condition.Condition;
import dev.fettle.failure.rules.RuleChain;
import dev.fettle.failure.rules.RuleChain.BuiltIn;
import dev.fettle.failure.rules.RuleChain.Source;
import dev.fettle.failure.rules.RuleTimeUnit;
import dev.fettle.fuzzy.FunctionBlock;
import dev.fettle.fuzzy.Term;
import dev.fettle.fuzzy.Variable;
import dev.fettle.input.key.Values;
import dev.fettle.input.tree.Bound;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.Quantity;
import dev.fettle.input.tree.ReadLog;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Wires each input of a chain of blocks to a condition, an earlier output or a built-in. */
final class RuleWiring {
  private static final List<String> BUILT_IN =
      List.of("age", "inspection_period", "time", "since_action", "actions", "state");

  private final Values values;
  private final Field mode;
  private final ModelReader.Context context;
  private final List<FunctionBlock> blocks;
  private final int output;
  private final List<String> states;
  private final RuleTimeUnit unit;

  /**
   * The last of the blocks is the forward block, and {@code output} is its result. The mode has
   * these {@code states}.
   */
  RuleWiring(
      Values values,
      ModelReader.Context context,
      List<FunctionBlock> blocks,
      int output,
      List<String> states,
      RuleTimeUnit unit) {
    this.values = values;
    this.context = context;
    this.blocks = blocks;
    this.output = output;
    this.unit = unit;
    mode = values.field();
    this.states = states;
  }

  /** Connects the inputs of all blocks to their sources. */
  RuleChain chain() {
    FuzzyReader.allKnown(values, FuzzyReader.INPUTS, "input of these rules", inputNames());
    List<RuleChain.Link> links = new ArrayList<>();
    int before = mode.log().failures();
    for (FunctionBlock block : blocks) {
      int link = links.size();
      List<Source> sources = new ArrayList<>();
      IntStream.range(0, block.inputs().size())
          .forEach(i -> mode.log().check(() -> sources.add(source(link, i))));
      links.add(new RuleChain.Link(context.resources().compiled(block), List.copyOf(sources)));
    }
    if (mode.log().failures() > before) {
      throw ReadLog.alreadyReported();
    }
    return new RuleChain(List.copyOf(links), output, isCrisp(), unit);
  }

  private List<String> inputNames() {
    return blocks.stream().flatMap(block -> block.inputNames().stream()).distinct().toList();
  }

  private boolean isCrisp() {
    return values.get(FuzzyReader.CHAINING).equals("crisp");
  }

  private Source source(int link, int index) {
    FunctionBlock block = blocks.get(link);
    Variable input = block.inputs().get(index);
    Field wired = mode.orEmpty(FuzzyReader.INPUTS.name()).find(input.name()).orElse(null);
    if (wired != null && wired.isMapping()) {
      Field condition = FuzzyReader.RUNNING_MEAN.only(wired);
      String name = FuzzyReader.MEAN.form().read(condition);
      return condition(name, condition, true, block, index);
    }
    if (wired != null && wired.isQuantity(Quantity.Kind.TIME)) {
      Quantity.Kind kind =
          wired.isQuantity(Quantity.Kind.NUMBER) ? Quantity.Kind.NUMBER : Quantity.Kind.TIME;
      double value = wired.quantity(kind, Bound.ANY);
      return new RuleChain.Measured(
          input.name(),
          new Condition.Constant(kind == Quantity.Kind.TIME ? unit.fromHours(value) : value),
          false);
    }
    String name = wired == null ? input.name() : wired.text();
    List<String> known = new ArrayList<>();
    for (int earlier = link - 1; earlier >= 0; earlier--) {
      List<String> outputs = blocks.get(earlier).outputNames();
      if (outputs.contains(name)) {
        return earlier(earlier, outputs.indexOf(name), input);
      }
      known.addAll(outputs);
    }
    if (context.conditions().names().contains(name)) {
      return condition(name, mode, false, block, index);
    }
    if (name.equals("state")) {
      return presentState(input);
    }
    if (name.equals("time") && context.longRun()) {
      throw (wired == null ? mode : wired)
          .error(
              "the input "
                  + Spelling.quote(input.name())
                  + " of these rules reads the time since the mission began, which has no meaning"
                  + " with mission: long_run. Let it read the age, as in inputs: {"
                  + input.name()
                  + ": age}, or give the mission a length.");
    }
    if (BUILT_IN.contains(name)) {
      return BuiltIn.valueOf(name.toUpperCase(Locale.ROOT));
    }
    if (wired != null && input.termNames().contains(name)) {
      return term(wired, block, index);
    }
    if (wired == null && input.terms().isEmpty() && !block.shapesRead(index)) {
      return new RuleChain.Measured(name, new Condition.Constant(0), false);
    }
    if (!context.conditions().areAllNamed()
        || (wired == null
            && !FuzzyReader.allKnown(
                values, FuzzyReader.INPUTS, "input of these rules", inputNames()))) {
      throw ReadLog.alreadyReported();
    }
    known.addAll(context.conditions().names());
    known.addAll(BUILT_IN);
    known.addAll(0, wired == null ? List.of() : input.termNames());
    throw wired != null
        ? wired.error(
            Spelling.quote(name)
                + " is not a number, a condition, an earlier output or a built-in, nor one of the"
                + " input's terms. "
                + Spelling.hint(name, known))
        : mode.error(
            "nothing feeds the input "
                + Spelling.quote(name)
                + " ("
                + input.at()
                + "). Give it a source under \"inputs\". "
                + Spelling.hint(name, known));
  }

  /** Every term that the condition may be is checked, and not only the one that is drawn. */
  private Source condition(String name, Field asker, boolean mean, FunctionBlock block, int index) {
    ConditionReader.Given given = context.conditions().given(name, asker);
    given.terms().forEach(word -> mode.log().check(() -> term(word, block, index)));
    Function<RecordedCondition.Unit, Condition> numbers = given.numbers();
    // Terms that reach beyond a share can only mean 88 by a cell that says 88%.
    RecordedCondition.Unit unit =
        Arrays.stream(block.inputs().get(index).breakPoints()).anyMatch(point -> point > 5)
            ? RecordedCondition.Unit.PERCENT
            : RecordedCondition.Unit.AS_WRITTEN;
    return numbers == null
        ? term(Objects.requireNonNull(given.term()), block, index)
        : new RuleChain.Measured(name, numbers.apply(unit), mean);
  }

  private static Source term(Field word, FunctionBlock block, int index) {
    Variable input = block.inputs().get(index);
    String reader = "the input " + Spelling.quote(input.name()) + " (" + input.at() + ")";
    if (input.terms().isEmpty() || block.shapesRead(index)) {
      throw word.error(
          "the rules calculate with the value of "
              + reader
              + ", so it cannot be the word "
              + Spelling.quote(word.text())
              + ". Give a number.");
    }
    int term = input.termIndex(word.text());
    if (term < 0) {
      throw new InputException(
          List.of(
              Problem.error(
                  "unknown_name",
                  word.at(),
                  Spelling.quote(word.text())
                      + " is neither a number nor a term of "
                      + reader
                      + ". "
                      + Spelling.hint(word.text(), input.termNames()))));
    }
    return new RuleChain.GivenTerm(term);
  }

  private Source earlier(int link, int index, Variable input) {
    Variable from = blocks.get(link).outputs().get(index).variable();
    if (isCrisp()) {
      return new RuleChain.Earlier(link, index, List.of());
    }
    for (Term term : input.terms()) {
      if (!from.termNames().contains(term.name())) {
        throw new InputException(
            term.at(),
            Spelling.quote(input.name())
                + " gets the degree of each term by name, but "
                + from.at()
                + " gives no term "
                + Spelling.quote(term.name())
                + ". "
                + Spelling.hint(term.name(), from.termNames())
                + " To pass a value instead, write chaining: crisp.");
      }
    }
    return new RuleChain.Earlier(
        link, index, input.termNames().stream().map(from.termNames()::indexOf).toList());
  }

  private Source presentState(Variable input) {
    for (Term term : input.terms()) {
      if (!states.contains(term.name())) {
        throw new InputException(
            term.at(),
            Spelling.quote(input.name())
                + " gets the present state, so its terms are named after states. "
                + Spelling.quote(term.name())
                + " is not one. "
                + Spelling.hint(term.name(), states));
      }
    }
    return new RuleChain.PresentState(input.termNames().stream().map(states::indexOf).toList());
  }
}
