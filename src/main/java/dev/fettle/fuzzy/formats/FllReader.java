package dev.fettle.fuzzy.formats;

import dev.fettle.fuzzy.Operator;
import dev.fettle.fuzzy.formats.text.Names;
import dev.fettle.fuzzy.formats.text.Phrase;
import dev.fettle.fuzzy.formats.text.Settings;
import dev.fettle.fuzzy.formats.text.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads the FuzzyLite Language, with the keys of its present and its older versions. */
final class FllReader {
  private static final List<String> ENGINE_KEYS =
      List.of("description", "InputVariable", "OutputVariable", "RuleBlock");
  private static final List<String> INPUT_KEYS =
      List.of("description", "enabled", "range", "lock-range", "term");
  private static final List<String> OUTPUT_KEYS =
      List.of(
          "description",
          "enabled",
          "range",
          "lock-range",
          "aggregation",
          "accumulation",
          "defuzzifier",
          "default",
          "lock-previous",
          "lock-valid",
          "term");
  private static final List<String> RULE_KEYS =
      List.of(
          "description",
          "enabled",
          "conjunction",
          "disjunction",
          "implication",
          "activation",
          "rule");
  private static final Map<String, String> METHODS =
      Map.of(
          "Centroid",
          "COG",
          "Bisector",
          "COA",
          "MeanOfMaximum",
          "MM",
          "SmallestOfMaximum",
          "LM",
          "LargestOfMaximum",
          "RM",
          "WeightedAverage",
          "COGS",
          "WeightedSum",
          "COGSS");
  private static final OperatorNames OPERATORS = OperatorNames.FLL;

  private final Source source;
  private final ImportedBlock block;
  private final Names names;
  private final Names groupNames;
  private final List<Settings> engines = new ArrayList<>();
  private final List<Settings> inputs = new ArrayList<>();
  private final List<Settings> outputs = new ArrayList<>();
  private final List<Settings> ruleBlocks = new ArrayList<>();
  private final Map<String, ImportedVariable> variables = new HashMap<>();
  private @Nullable Settings current;

  /** The key that the open section may repeat: {@code term}, {@code rule} or none. */
  private String itemKey = "";

  private FllReader(Source source) {
    this.source = source;
    block = new ImportedBlock(source.start());
    names = new Names(source);
    groupNames = new Names(source);
  }

  static ImportedBlock read(Source source) {
    FllReader reader = new FllReader(source);
    List<Phrase> lines = source.lines(line -> line.indexOf('#'));
    for (String needed : List.of("InputVariable", "OutputVariable")) {
      if (lines.stream().noneMatch(line -> line.text().matches("(?i)" + needed + " *:.*"))) {
        source.report(
            source
                .start()
                .syntax(
                    "the file has no line that starts with \""
                        + needed
                        + ":\". Rules need an input and an output."));
        return reader.block;
      }
    }
    lines.forEach(line -> source.attempt(() -> reader.take(line)));
    // A line that was not understood would be reported again as a missing term or setting.
    if (!source.hasErrors()) {
      reader.translate();
    }
    return reader.block;
  }

  private void take(Phrase line) {
    int colon = line.text().indexOf(':');
    if (colon < 0) {
      throw line.syntax(
          "this line has no colon. Write a key and its value on one line, as in range: 0 100, and"
              + " start a comment with #.");
    }
    Phrase key = line.part(0, colon);
    Phrase value = line.from(colon + 1);
    switch (key.lowerCase()) {
      case "engine" -> open(engines, value, ENGINE_KEYS, "");
      case "inputvariable" -> open(inputs, value, INPUT_KEYS, "term");
      case "outputvariable" -> open(outputs, value, OUTPUT_KEYS, "term");
      case "ruleblock" -> open(ruleBlocks, value, RULE_KEYS, "rule");
      default -> {
        if (current == null) {
          throw key.syntax("this line stands before \"Engine:\". Start a comment with #.");
        } else if (!itemKey.isEmpty() && key.is(itemKey)) {
          current.items.add(value);
        } else {
          current.put(key, value);
        }
      }
    }
  }

  private void open(List<Settings> kind, Phrase name, List<String> keys, String repeated) {
    current = new Settings(source, name, keys);
    kind.add(current);
    itemKey = repeated;
  }

  private void translate() {
    if (engines.size() > 1) {
      source.report(
          engines
              .get(1)
              .heading
              .invalid("a file holds one engine. Give this one a file of its own."));
      return;
    }
    for (Settings engine : engines) {
      block.name = engine.heading;
      engine.read("description", value -> block.description = value.text());
    }
    inputs.forEach(section -> block.inputs.add(variable(section, false)));
    outputs.forEach(section -> block.outputs.add(variable(section, true)));
    FllRules rules = new FllRules(block, variables);
    ruleBlocks.forEach(section -> source.attempt(() -> group(section, rules)));
    for (int o = 0; o < outputs.size(); o++) {
      checkAggregation(outputs.get(o), block.outputs.get(o));
    }
    RangeLocks.apply(block, source);
  }

  private ImportedVariable variable(Settings section, boolean output) {
    Phrase name = section.heading;
    String spare =
        output ? "output" + (block.outputs.size() + 1) : "input" + (block.inputs.size() + 1);
    ImportedVariable variable = new ImportedVariable(source, name, names.give(name, spare), output);
    if (variables.putIfAbsent(name.text(), variable) != null) {
      source.report(
          name.invalid("another variable is also called " + name.quoted() + ". Rename one."));
    }
    section.read("description", value -> variable.description = value.text());
    section.read("enabled", variable::setEnabled);
    section.read("range", value -> variable.setRange(value, value.words()));
    section.read("lock-range", variable::setLockRange);
    if (output) {
      section.read("default", variable::setFallback);
      section.read("lock-previous", variable::setLockPrevious);
      section.read("lock-valid", variable::setLockPrevious);
      source.attempt(() -> defuzzification(section, variable));
    }
    FllTerms terms = new FllTerms(variable, block.inputs);
    section.items.forEach(line -> source.attempt(() -> terms.add(line)));
    return variable;
  }

  /** The key's value, unless that is {@code none}. */
  private static Optional<Phrase> given(Settings section, String key) {
    return section.find(key).filter(value -> !value.is("none") && !value.text().isEmpty());
  }

  private static Optional<Phrase> aggregation(Settings section) {
    return given(section, "aggregation").or(() -> given(section, "accumulation"));
  }

  private static void defuzzification(Settings section, ImportedVariable output) {
    List<Phrase> words =
        given(section, "defuzzifier")
            .orElseThrow(
                () ->
                    section.heading.invalid(
                        "this output has no defuzzifier. Add \"defuzzifier: Centroid\" or"
                            + " \"defuzzifier: WeightedAverage\"."))
            .words();
    String method = words.get(0).choice("defuzzifier", METHODS);
    for (Phrase word : words.subList(1, words.size())) {
      // A number is the resolution at which fuzzylite samples an area, which Fettle does not need.
      if (!word.text().matches("(?i)\\d+|Automatic|TakagiSugeno")) {
        throw word.unsupported(
            "the defuzzifier's type " + word.quoted(),
            "Use TakagiSugeno, with constant or linear terms.");
      }
    }
    output.method = method;
    Optional<Phrase> aggregation = aggregation(section);
    if (aggregation.isPresent()) {
      output.accumulation = aggregation.get().choice("aggregation", OPERATORS.accumulations());
    } else if (!output.isSugeno()) {
      throw section.heading.invalid(
          "this output has no aggregation, which its defuzzifier needs. Write \"aggregation:"
              + " Maximum\".");
    }
  }

  private void group(Settings section, FllRules rules) {
    Optional<Phrase> disabled = section.find("enabled").filter(value -> !value.flag());
    if (disabled.isPresent()) {
      source.warn(
          "unused",
          disabled.get(),
          "this rule block is not enabled, so its rules are left out. Enable it, or remove it.");
      return;
    }
    ImportedBlock.Group group =
        new ImportedBlock.Group(
            groupNames.unused(Names.allowed(section.heading.text(), "rules")),
            section.heading.at());
    section.read("description", value -> group.description = value.text());
    group.and = operator(section, "conjunction", OPERATORS.conjunctions());
    group.or = operator(section, "disjunction", OPERATORS.disjunctions());
    group.activation = operator(section, "implication", OPERATORS.conjunctions());
    Phrase activation =
        given(section, "activation").filter(value -> !value.is("General")).orElse(null);
    if (activation != null) {
      // Before version 6, the implication was called activation.
      if (group.activation != null
          || OPERATORS.conjunctions().keySet().stream().noneMatch(activation::is)) {
        throw activation.unsupported(
            "the activation " + activation.quoted(),
            "Write \"activation: General\", by which every rule counts.");
      }
      group.activation = activation.choice("activation", OPERATORS.conjunctions());
    }
    block.groups.add(group);
    section.items.forEach(line -> source.attempt(() -> group.rules.add(rules.read(line, group))));
  }

  private static @Nullable Operator operator(
      Settings section, String key, Map<String, Operator> choices) {
    return given(section, key).map(value -> value.choice(key, choices)).orElse(null);
  }

  /** Warns where the versions of fuzzylite give different values for a Sugeno output. */
  private void checkAggregation(Settings section, ImportedVariable output) {
    if (!output.isSugeno() || output.accumulation == Operator.SUM) {
      return;
    }
    block.needsFuzzylite = true;
    List<String> concluded =
        block.groups.stream()
            .flatMap(group -> group.rules.stream())
            .flatMap(rule -> rule.conclusions().stream())
            .filter(conclusion -> conclusion.startsWith(output.name + " "))
            .toList();
    if (concluded.stream().distinct().count() < concluded.size()) {
      source.warn(
          "translated",
          aggregation(section).orElse(section.heading),
          "Fettle weighs the rules for "
              + output.written.quoted()
              + " one by one, as fuzzylite 6 does. Other versions first merge the rules for one"
              + " term by this aggregation. Write \"aggregation: none\" so that all agree.");
    }
  }
}
