package dev.fettle.input.calibration;

import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.base.Units;
import dev.fettle.calibration.CalibratedMode;
import dev.fettle.calibration.CalibratedPart;
import dev.fettle.calibration.RuleVersion;
import dev.fettle.failure.rules.RuleChain;
import dev.fettle.fuzzy.Expression;
import dev.fettle.fuzzy.FunctionBlock;
import dev.fettle.fuzzy.Term;
import dev.fettle.fuzzy.Variable;
import dev.fettle.fuzzy.fcl.FclFile;
import dev.fettle.fuzzy.fcl.ValueRewriter;
import dev.fettle.fuzzy.inference.RuleBase;
import dev.fettle.input.file.InputFile;
import dev.fettle.input.modes.FuzzyReader;
import dev.fettle.input.section.ScenarioTable;
import dev.fettle.input.section.StudyPaths;
import dev.fettle.input.tree.Node;
import dev.fettle.input.tree.NodeWriter;
import dev.fettle.input.tree.Quantity;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Writes what calibration hands back: the rule files with their new numbers, a study that reads
 * them, and the draws of the posterior as that study's scenarios.
 */
public final class CalibratedFiles {
  public static final String STUDY = "calibrated.yaml";
  public static final String SCENARIOS = "scenarios.csv";

  static final String SUFFIX = ", calibrated";
  private static final int DIGITS = 5;
  private static final Pattern NUMBER_AND_UNIT =
      Pattern.compile("([\\d.]+(?:[eE][-+]?\\d+)?)(\\D*)");

  /** Where a study names one of the mode's blocks, and the file that holds it. */
  private record Reference(String path, String block, InputFile file) {}

  private final ModeUnderTest mode;
  private final CalibratedMode best;
  private final Set<CalibratedPart> parts;
  private final RuleChain chain;
  private final List<Reference> references = new ArrayList<>();
  private final Map<Path, String> names = new HashMap<>();
  private final Map<String, String> texts = new LinkedHashMap<>();
  private final Map<RuleVersion, Map<Path, String>> drawnRules = new HashMap<>();

  /** {@code parts} were fitted, and {@code best} is the most probable mode. */
  public CalibratedFiles(ModeUnderTest mode, CalibratedMode best, Set<CalibratedPart> parts) {
    this.mode = mode;
    this.best = best;
    this.parts = parts;
    chain = mode.model().chain();
    Node backward = mode.keys().get("backward");
    if (backward instanceof Node.Sequence list) {
      for (int i = 0; i < list.items().size(); i++) {
        addReference("backward." + i, list.items().get(i));
      }
    } else if (chain.links().size() > 1) {
      addReference("backward", backward);
    }
    addReference("forward", mode.keys().get("forward"));
    names.putAll(writeRules(best.rules(), "", true));
  }

  private void addReference(String key, @Nullable Node node) {
    String text = ((Node.Scalar) Objects.requireNonNull(node)).text();
    String name = FuzzyReader.fileOf(text);
    references.add(
        new Reference(
            mode.path() + "." + key,
            text.substring(name.length()),
            mode.file().resources().referredTo(name).orElseThrow()));
  }

  /** Writes a version of the rule files into a folder, and returns the name of each. */
  private Map<Path, String> writeRules(RuleVersion version, String folder, boolean unchangedToo) {
    List<RuleBase> blocks = version.blocks();
    Map<Path, String> changed = new LinkedHashMap<>();
    for (int b = 0; b < blocks.size(); b++) {
      InputFile file = references.get(b).file;
      boolean forward = b == blocks.size() - 1;
      int link = b;
      if ((forward && unchangedToo) || version.points().stream().anyMatch(p -> p.block() == link)) {
        FclFile written = mode.file().resources().rules(file);
        FunctionBlock block = blocks.get(b).block();
        int index = written.blocks().stream().map(FunctionBlock::at).toList().indexOf(block.at());
        changed.put(
            file.path(),
            ValueRewriter.rewrite(
                changed.getOrDefault(file.path(), written.text()),
                index,
                forward ? withRates(block) : block));
      }
    }
    Map<Path, String> placed = new HashMap<>();
    changed.forEach(
        (path, text) -> {
          String stem = String.valueOf(path.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
          String name = folder + stem.replaceAll("[^\\p{L}\\p{N}_-]+", "-");
          while (texts.containsKey(name + ".fcl")) {
            name += "-2";
          }
          texts.put(name + ".fcl", text);
          placed.put(path, name + ".fcl");
        });
    return placed;
  }

  /** The forward block with the best rates in those terms that the study leaves them to. */
  private FunctionBlock withRates(FunctionBlock block) {
    Variable states = block.outputs().get(chain.output()).variable();
    List<Term> terms = new ArrayList<>(states.terms());
    for (int s = 0; s < terms.size(); s++) {
      Term term = terms.get(s);
      if (inStudy(s) == null && best.rates()[s] != mode.model().rates().get(s)) {
        double perUnit = mode.model().base() == null ? chain.timeUnit().toHours(1) : 1;
        double value = Units.number(Numbers.rounded(best.rates()[s] * perUnit, DIGITS - 1));
        terms.set(
            s,
            new Term(term.name(), term.shape(), List.of(new Expression.Literal(value)), term.at()));
      }
    }
    return block.withOutput(
        chain.output(), new Variable(states.name(), terms, states.range(), states.at()));
  }

  private @Nullable Node inStudy(int state) {
    return mode.keys().mapping("states").get(chain.states().get(state));
  }

  /** The rates and the base's parameters that were fitted, by path, as a study would give them. */
  private Map<String, String> values(CalibratedMode version) {
    Map<String, String> values = new LinkedHashMap<>();
    for (int s = 0; parts.contains(CalibratedPart.RATES) && s < version.rates().length; s++) {
      String unit = mode.model().base() == null ? Quantity.Kind.RATE.unit() : "";
      values.put(
          mode.path() + ".states." + chain.states().get(s),
          text(inStudy(s), mode.model().rates().get(s), version.rates()[s], unit));
    }
    for (int i = 0; parts.contains(CalibratedPart.BASE) && i < version.base().length; i++) {
      Quantity own = mode.baseParameters().get(i);
      Node written = mode.keys().mapping("base").get(StudyPaths.lastKey(own.path()));
      values.put(own.path(), text(written, own.value(), version.base()[i], own.kind().unit()));
    }
    return values;
  }

  /** A value in the unit in which the study wrote it, or else in {@code unit}. */
  private static String text(@Nullable Node written, double before, double value, String unit) {
    Matcher parts =
        NUMBER_AND_UNIT.matcher(written instanceof Node.Scalar scalar ? scalar.text() : "");
    return parts.matches() && before > 0 && !parts.group(2).isBlank()
        ? Numbers.rounded(Units.number(parts.group(1)) * value / before, DIGITS) + parts.group(2)
        : (Numbers.rounded(value, DIGITS) + " " + unit).strip();
  }

  /** The table of scenarios, with its header first. It is empty if nothing was free to be drawn. */
  public List<List<String>> scenarios(List<CalibratedMode> draws) {
    List<List<String>> rows = new ArrayList<>();
    for (CalibratedMode draw : draws) {
      Map<String, String> values = values(draw);
      String folder = "scenario-rules/" + (drawnRules.size() + 1) + "-";
      Map<Path, String> files =
          drawnRules.computeIfAbsent(draw.rules(), rules -> writeRules(rules, folder, false));
      for (Reference reference : references) {
        String name = files.get(reference.file.path());
        if (name != null) {
          values.put(reference.path, name + reference.block);
        }
      }
      if (rows.isEmpty()) {
        rows.add(List.copyOf(values.keySet()));
      }
      rows.add(List.copyOf(values.values()));
    }
    return rows.get(0).isEmpty() ? List.of() : rows;
  }

  /** The rule files that have been written so far, by their paths in the result's folder. */
  public Map<String, String> ruleFiles() {
    return texts;
  }

  /** The study as written, without its doubt in the values that calibration replaces. */
  public String studyAsWritten(Function<InputFile, String> copyOf) {
    return NodeWriter.block(mode.file().relocated(withoutDoubt(), copyOf));
  }

  private Node.Mapping withoutDoubt() {
    Node.Mapping tree = mode.file().tree();
    List<String> replaced = new ArrayList<>(values(best).keySet());
    references.forEach(reference -> replaced.add(reference.path));
    for (String path : replaced) {
      Node.Mapping uncertain = tree.mapping("uncertain").without(path);
      tree =
          uncertain.entries().isEmpty()
              ? tree.without("uncertain")
              : tree.with("uncertain", uncertain);
      tree =
          mode.file().scenarios().tablePaths().contains(path)
              ? ScenarioTable.ignoring(tree, path)
              : tree;
    }
    return replaced.containsAll(mode.file().scenarios().tablePaths())
        ? tree.without("scenario_table")
        : tree;
  }

  /**
   * The study with the calibrated values. They replace what it said of the doubt in them.
   *
   * @param withScenarios whether it names the table of scenarios
   * @param copyOf gives the path of an unchanged file in the result's folder
   */
  public String study(boolean withScenarios, Function<InputFile, String> copyOf) {
    Node.Mapping tree = withoutDoubt();
    Location at = tree.at();
    for (Map.Entry<String, String> value : values(best).entrySet()) {
      String path = value.getKey();
      boolean ofRules =
          path.startsWith(mode.path() + ".states.")
              && mode.keys().mapping("states").get(StudyPaths.lastKey(path)) == null;
      if (!ofRules) {
        tree =
            StudyPaths.set(tree, List.of(), path, new Node.Scalar(value.getValue(), false, at), at);
      }
    }
    String name = mode.file().study().name();
    tree =
        tree.with("name", new Node.Scalar(name.endsWith(SUFFIX) ? name : name + SUFFIX, false, at));
    Node.Mapping placed =
        mode.file().relocated(tree, file -> names.getOrDefault(file.path(), copyOf.apply(file)));
    return NodeWriter.block(withScenarios ? ScenarioTable.adding(placed, SCENARIOS) : placed);
  }
}
