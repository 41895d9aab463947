package dev.fettle.input.calibration;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.base.Spelling;
import dev.fettle.calibration.BaseLaw;
import dev.fettle.condition.Grid;
import dev.fettle.failure.FailureModel;
import dev.fettle.failure.FuzzyModel;
import dev.fettle.failure.Hazard;
import dev.fettle.failure.LifeLaw;
import dev.fettle.input.StudyFile;
import dev.fettle.input.modes.ConditionReader;
import dev.fettle.input.modes.ModelReader;
import dev.fettle.input.section.StudyPaths;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.Node;
import dev.fettle.input.tree.Quantity;
import dev.fettle.input.tree.ReadLog;
import dev.fettle.model.Component;
import dev.fettle.model.Setup;
import dev.fettle.model.study.Candidate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The fuzzy mode of a study that is set against records. It can be read under any conditions. */
public final class ModeUnderTest {
  private static final String CONDITIONS = "conditions";

  private final StudyFile file;
  private final Node.Mapping study;
  private final Setup setup;
  private final String component;
  private final String name;
  private final Node.Mapping keys;
  private final FuzzyModel model;
  private final double inspectionPeriod;
  private final List<String> conditions;
  private final Set<String> physical;
  private final List<Quantity> baseParameters = new ArrayList<>();

  /**
   * Finds the mode.
   *
   * @param wanted its name, with or without its component's; empty if the study has only one
   * @param policy the policy whose inspection period the rules read
   */
  public ModeUnderTest(StudyFile file, String wanted, String policy) {
    this.file = file;
    study = file.ownValues(policy);
    setup = file.study().nominal(Candidate.of(policy));
    List<String> chosen = choose(wanted);
    component = chosen.get(0);
    name = chosen.get(1);
    keys = modesOf(component).mapping(name);
    ReadLog log = new ReadLog();
    Node.Mapping all = study.mapping(CONDITIONS);
    model = read(keys, all, new Grid(setup.grid().step(), setup.grid().step()), log);
    conditions =
        all.entries().keySet().stream().filter(c -> !log.unreadConditions.containsKey(c)).toList();
    physical = Set.copyOf(log.conditionBounds.keySet());
    log.quantities.values().stream()
        .filter(
            each -> model.base() instanceof LifeLaw && each.path().startsWith(path() + ".base."))
        .filter(each -> each.value() > 0 && !each.path().endsWith(".location"))
        .forEach(baseParameters::add);
    int index = setup.components().stream().map(Component::name).toList().indexOf(component);
    inspectionPeriod =
        setup.inspectionPeriod(
            index,
            setup.components().get(index).modes().stream()
                .map(Component.FailureMode::name)
                .toList()
                .indexOf(name));
  }

  private Node.Mapping modesOf(String owner) {
    return study.mapping("components").mapping(owner).mapping("failure_modes");
  }

  private List<String> choose(String wanted) {
    Map<String, List<String>> fuzzy = new LinkedHashMap<>();
    for (String owner : study.mapping("components").entries().keySet()) {
      for (String mode : modesOf(owner).entries().keySet()) {
        if (modesOf(owner).mapping(mode).get("model") instanceof Node.Scalar kind
            && kind.text().equals("fuzzy")) {
          fuzzy.put(owner + "." + mode, List.of(owner, mode));
        }
      }
    }
    if (fuzzy.isEmpty()) {
      throw new InputException(
          file.study().at(),
          "this study has no failure mode with model: fuzzy, so it has no rules to calibrate. To"
              + " fit a life law to the records, use \"fettle fit\".");
    }
    String plain = wanted.replaceFirst("^components\\.(.*)\\.failure_modes\\.", "$1.");
    List<String> found =
        fuzzy.entrySet().stream()
            .filter(
                e -> plain.isEmpty() || e.getKey().equals(plain) || e.getValue().contains(plain))
            .map(Map.Entry::getKey)
            .toList();
    if (found.size() != 1) {
      throw new InputException(
          Location.of("--mode"),
          found.isEmpty()
              ? Spelling.unknown("fuzzy mode", wanted, fuzzy.keySet())
              : "say which fuzzy mode the records are of: " + String.join(", ", found) + ".");
    }
    return Objects.requireNonNull(fuzzy.get(found.get(0)));
  }

  private FuzzyModel read(Node.Mapping mode, Node.Mapping values, Grid grid, ReadLog log) {
    return log.complete(
        () -> {
          Field given = new Field(values, CONDITIONS, CONDITIONS, values.at(), log);
          ConditionReader reader =
              new ConditionReader(given.entries(), true, file.resources(), grid, false, 0);
          ModelReader.Context context =
              new ModelReader.Context(file.resources(), reader, grid, false, setup.longestWait());
          Field field = new Field(mode, name, path(), mode.at(), log);
          FailureModel found = ModelReader.read(ModelReader.MODE.read(field), context);
          reader.warnOfUnused();
          return (FuzzyModel) found;
        });
  }

  /** The mode under these conditions in place of the study's own. */
  FuzzyModel under(Map<String, Node> given, Grid grid, ReadLog log) {
    Node.Mapping values = Node.Mapping.empty(study.at());
    for (String condition : conditions) {
      values = values.with(condition, given.getOrDefault(condition, written(condition)));
    }
    return read(keys, values, grid, log);
  }

  /** The base as a law with free parameters. It has none unless it is a life law. */
  public BaseLaw baseLaw() {
    return new BaseLaw(
        baseParameters.stream().map(each -> StudyPaths.lastKey(each.path())).toList(),
        baseParameters.stream().mapToDouble(Quantity::value).toArray(),
        this::base);
  }

  private Optional<Hazard> base(double[] values) {
    Node.Mapping law = keys.mapping("base");
    for (int i = 0; i < values.length; i++) {
      Quantity parameter = baseParameters.get(i);
      String text = (Numbers.exact(values[i]) + " " + parameter.kind().unit()).strip();
      law = law.with(StudyPaths.lastKey(parameter.path()), new Node.Scalar(text, false, law.at()));
    }
    ReadLog log = new ReadLog();
    Field field = new Field(law, "base", path() + ".base", law.at(), log);
    Grid grid = setup.grid();
    ConditionReader none = new ConditionReader(List.of(), true, file.resources(), grid, false, 0);
    ModelReader.Context context = new ModelReader.Context(file.resources(), none, grid, false, 0);
    return log.attempt(() -> ModelReader.base(field, context)).filter(made -> log.failures() == 0);
  }

  public List<Quantity> baseParameters() {
    return baseParameters;
  }

  /** The component's name and the mode's. */
  public String name() {
    return component + "." + name;
  }

  public String path() {
    return "components." + component + ".failure_modes." + name;
  }

  /** The mode under the study's own conditions. */
  public FuzzyModel model() {
    return model;
  }

  /** The names of the conditions that it reads. */
  public List<String> conditions() {
    return conditions;
  }

  /** Whether a physical model, as the base, reads this condition. */
  boolean isPhysical(String condition) {
    return physical.contains(condition);
  }

  /** Whether the study is one that calibration has handed back for this mode. */
  public boolean wasCalibrated() {
    return file.study().name().endsWith(CalibratedFiles.SUFFIX)
        && file.scenarios().tablePaths().stream().anyMatch(this::isOwn);
  }

  private boolean isOwn(String studyPath) {
    return studyPath.startsWith(path() + ".");
  }

  /** The policies whose {@code set} gives the mode other rates, rules or a base. */
  public List<String> policiesThatSetIt() {
    Node.Mapping policies = file.tree().mapping("policies");
    return policies.entries().keySet().stream()
        .filter(
            policy ->
                policies.mapping(policy).mapping("set").entries().keySet().stream()
                    .filter(this::isOwn)
                    .map(set -> set.substring(path().length() + 1))
                    .anyMatch(key -> key.matches("(states|base|forward|backward)(\\..*)?")))
        .toList();
  }

  public double inspectionPeriod() {
    return inspectionPeriod;
  }

  /** The other failure modes of its component. */
  public List<String> otherModes() {
    return modesOf(component).entries().keySet().stream().filter(own -> !own.equals(name)).toList();
  }

  /** The other modes of the study that read one of its blocks of rules. */
  public List<String> sharingItsRules() {
    Set<Location> own =
        model.chain().links().stream()
            .map(link -> link.rules().block().at())
            .collect(Collectors.toSet());
    List<String> others = new ArrayList<>();
    for (Component each : setup.components()) {
      each.modes().stream()
          .filter(
              mode ->
                  mode.model().rules().stream()
                      .flatMap(chain -> chain.links().stream())
                      .anyMatch(link -> own.contains(link.rules().block().at())))
          .forEach(mode -> others.add(each.name() + "." + mode.name()));
    }
    others.remove(name());
    return others;
  }

  Node written(String condition) {
    return Objects.requireNonNull(study.mapping(CONDITIONS).get(condition));
  }

  Node.Mapping keys() {
    return keys;
  }

  StudyFile file() {
    return file;
  }

  double step() {
    return setup.grid().step();
  }
}
