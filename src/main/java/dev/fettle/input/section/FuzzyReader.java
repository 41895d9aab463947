package dev.fettle.input.section;

import dev.fettle.base.InputException;
import dev.fettle.base.Problem;
import dev.fettle.base.Spelling;
import dev.fettle.condition.Condition;
import dev.fettle.failure.FuzzyModel;
import dev.fettle.failure.Hazard;
import dev.fettle.failure.rules.RuleChain;
import dev.fettle.failure.rules.RuleChain.BuiltIn;
import dev.fettle.failure.rules.RuleChain.Source;
import dev.fettle.failure.rules.StateChoice;
import dev.fettle.fuzzy.FunctionBlock;
import dev.fettle.fuzzy.Shape;
import dev.fettle.fuzzy.Term;
import dev.fettle.fuzzy.Variable;
import dev.fettle.fuzzy.fcl.FclFile;
import dev.fettle.input.tree.Bound;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.Quantity;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a fuzzy failure mode, and wires its blocks to conditions and to each other. */
public final class FuzzyReader {
  static final List<String> KEYS =
      List.of(
          "backward",
          "forward",
          "inputs",
          "output",
          "states",
          "base",
          "chaining",
          "state_choice",
          "blend_rates");

  private static final int MOST_STATES = 60;
  private static final List<String> BUILT_IN =
      List.of("age", "inspection_period", "time", "since_action", "actions", "state");

  private final Field mode;
  private final ModelReader.Context context;
  private final boolean crisp;
  private final List<FunctionBlock> blocks = new ArrayList<>();
  private final int output;
  private final Variable states;

  private FuzzyReader(Field mode, ModelReader.Context context) {
    this.mode = mode;
    this.context = context;
    crisp = mode.word("chaining", "degrees", "crisp").equals("crisp");
    List<Problem> errors = new ArrayList<>();
    List<Field> references =
        Stream.concat(
                mode.find("backward").stream().flatMap(list -> list.items().stream()),
                Stream.of(mode.get("forward")))
            .toList();
    for (Field reference : references) {
      try {
        blocks.add(block(reference));
      } catch (InputException refused) {
        errors.addAll(refused.problems());
      }
    }
    if (!errors.isEmpty()) {
      throw new InputException(errors.stream().distinct().toList());
    }
    FunctionBlock forward = blocks.get(blocks.size() - 1);
    if (forward.outputs().size() != 1 && !mode.has("output")) {
      throw mode.get("forward")
          .error(
              forward.outputs().isEmpty()
                  ? "the forward block has no output. Add a DEFUZZIFY section whose terms are the"
                      + " states."
                  : "the forward block has several outputs: "
                      + String.join(", ", forward.outputNames())
                      + ". Say with \"output\" which holds the states.");
    }
    output =
        mode.find("output").map(name -> name.indexIn(forward.outputNames(), "output")).orElse(0);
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

  static FuzzyModel read(Field mode, ModelReader.Context context) {
    return new FuzzyReader(mode, context).model();
  }

  /** The file's part of {@code file.fcl#block}. */
  public static String fileOf(String reference) {
    int mark = reference.lastIndexOf('#');
    return mark < 0 || reference.indexOf('.', mark) >= 0 ? reference : reference.substring(0, mark);
  }

  private FunctionBlock block(Field reference) {
    String name = fileOf(reference.text());
    FclFile file = context.library().rules(context.library().file(name, reference.at()));
    file.problems().stream()
        .filter(p -> !p.isError() && !p.kind().equals("jfuzzylogic_refuses"))
        .forEach(mode.notes().warnings::add);
    return file.block(
        name.equals(reference.text()) ? null : reference.text().substring(name.length() + 1),
        reference.at(),
        name + "#block");
  }

  private FuzzyModel model() {
    List<String> inputs =
        blocks.stream().flatMap(block -> block.inputNames().stream()).distinct().toList();
    for (Field wired : mode.entries("inputs")) {
      if (!inputs.contains(wired.key())) {
        throw wired.unknown("input of these rules", inputs);
      }
    }
    List<RuleChain.Link> links = new ArrayList<>();
    for (FunctionBlock block : blocks) {
      int link = links.size();
      links.add(
          new RuleChain.Link(
              context.library().compiled(block),
              IntStream.range(0, block.inputs().size()).mapToObj(i -> source(link, i)).toList()));
    }
    Hazard base = mode.find("base").map(field -> ModelReader.base(field, context)).orElse(null);
    return new FuzzyModel(
        new RuleChain(List.copyOf(links), output, crisp),
        rates(base != null),
        base,
        choice(),
        mode.flag("blend_rates", false));
  }

  private Source source(int link, int index) {
    FunctionBlock block = blocks.get(link);
    Variable input = block.inputs().get(index);
    Field wired = mode.find("inputs").flatMap(all -> all.find(input.name())).orElse(null);
    if (wired != null && wired.isMapping()) {
      Field condition = wired.only("mean");
      return new RuleChain.Measured(
          condition.text(), context.conditions().named(condition.text(), condition), true);
    }
    if (wired != null && wired.isQuantity(Quantity.Kind.TIME)) {
      Quantity.Kind kind =
          wired.isQuantity(Quantity.Kind.NUMBER) ? Quantity.Kind.NUMBER : Quantity.Kind.TIME;
      return new RuleChain.Measured(
          input.name(), new Condition.Constant(wired.quantity(kind, Bound.ANY)), false);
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
      return new RuleChain.Measured(name, context.conditions().named(name, mode), false);
    }
    if (name.equals("state")) {
      return presentState(input);
    }
    if (BUILT_IN.contains(name)) {
      return BuiltIn.valueOf(name.toUpperCase(Locale.ROOT));
    }
    if (wired == null && input.terms().isEmpty() && !block.shapesRead(index)) {
      return new RuleChain.Measured(name, new Condition.Constant(0), false);
    }
    known.addAll(context.conditions().names());
    known.addAll(BUILT_IN);
    throw wired != null
        ? wired.error(
            Spelling.quote(name)
                + " is not a number, a condition, an earlier output or a built-in. "
                + Spelling.hint(name, known))
        : mode.error(
            "nothing feeds the input "
                + Spelling.quote(name)
                + " ("
                + input.at()
                + "). Give it a source under \"inputs\". "
                + Spelling.hint(name, known));
  }

  private Source earlier(int link, int index, Variable input) {
    Variable from = blocks.get(link).outputs().get(index).variable();
    if (crisp) {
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
      if (!states.termNames().contains(term.name())) {
        throw new InputException(
            term.at(),
            Spelling.quote(input.name())
                + " gets the present state, so its terms are named after states. "
                + Spelling.quote(term.name())
                + " is not one. "
                + Spelling.hint(term.name(), states.termNames()));
      }
    }
    return new RuleChain.PresentState(
        input.termNames().stream().map(states.termNames()::indexOf).toList());
  }

  private List<Double> rates(boolean factors) {
    for (Field given : mode.entries("states")) {
      if (!states.termNames().contains(given.key())) {
        throw given.unknown("state", states.termNames());
      }
    }
    Quantity.Kind kind = factors ? Quantity.Kind.NUMBER : Quantity.Kind.RATE;
    List<Double> rates = new ArrayList<>();
    for (Term term : states.terms()) {
      Field given = mode.find("states").flatMap(all -> all.find(term.name())).orElse(null);
      if (given != null) {
        rates.add(given.quantity(kind, Bound.NOT_NEGATIVE));
        continue;
      }
      if (term.shape() != Shape.SINGLETON || !term.isFixed() || term.fixedParameters()[0] < 0) {
        throw new InputException(
            term.at(),
            "the state "
                + Spelling.quote(term.name())
                + " has no failure rate. Make the term a single number, 0 or more, or give its rate"
                + " under \"states\" in the study.");
      }
      rates.add(term.fixedParameters()[0]);
      String path = mode.path() + ".states." + term.name();
      mode.notes()
          .quantities
          .put(path, new Quantity(path, kind, term.fixedParameters()[0], term.at()));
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

  private StateChoice choice() {
    Field choice = mode.find("state_choice").orElse(null);
    if (choice != null && choice.isMapping()) {
      return new StateChoice(
          StateChoice.Kind.QUANTILE, choice.only("quantile").number(Bound.SHARE));
    }
    return mode.word("state_choice", "strongest", "sampled").equals("sampled")
        ? StateChoice.SAMPLED
        : StateChoice.STRONGEST;
  }
}
