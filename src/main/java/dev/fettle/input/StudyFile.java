package dev.fettle.input;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Problem;
import dev.fettle.base.words.TimeWords;
import dev.fettle.failure.physics.Worksheet;
import dev.fettle.input.check.StudyChecks;
import dev.fettle.input.file.FileSource;
import dev.fettle.input.file.InputFile;
import dev.fettle.input.file.StudyFolder;
import dev.fettle.input.key.Values;
import dev.fettle.input.modes.StudyResources;
import dev.fettle.input.section.AddedConditions;
import dev.fettle.input.section.Scenarios;
import dev.fettle.input.section.SearchReader;
import dev.fettle.input.section.SetupFactory;
import dev.fettle.input.section.StudyReader;
import dev.fettle.input.section.UncertainValue;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.Node;
import dev.fettle.input.tree.ReadLog;
import dev.fettle.model.study.Candidate;
import dev.fettle.model.study.Decision;
import dev.fettle.model.study.SearchSpace;
import dev.fettle.model.study.SensitivityInput;
import dev.fettle.model.study.Setting;
import dev.fettle.model.study.Study;
import dev.fettle.result.TableReading;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A study read from its file, with the files that it names. It is thread-safe. Loading a study that
 * has mistakes throws all of them together, in the order of the file.
 */
public final class StudyFile {
  /** The newest version of the study format. */
  public static final int FORMAT = StudyReader.FORMAT;

  public static final int MOST_HISTORIES = StudyReader.MOST_HISTORIES;

  private final Node.Mapping tree;
  private final StudyResources resources;
  private final SetupFactory setups;
  private final TimeWords times;
  private final Study study;
  private final Set<Problem> warnings = new LinkedHashSet<>();

  /** The checks on the numbers, which are run when the first warnings are asked for. */
  private @Nullable StudyChecks checks;

  /** {@code parsing} holds the mistakes that were found while the tree was made. */
  private StudyFile(
      FileSource source,
      InputFile file,
      Node.Mapping tree,
      List<Problem> parsing,
      List<String> flags) {
    this.tree = tree;
    times = WrittenTimes.of(tree, flags);
    resources = new StudyResources(source, file);
    ReadLog log = new ReadLog();
    if (!parsing.isEmpty()) {
      log.report(new InputException(parsing));
    }
    setups = new SetupFactory(tree, resources, log);
    try {
      study =
          log.complete(() -> StudyReader.STUDY.read(Field.root(tree, log), top -> read(top, file)));
    } catch (InputException refused) {
      throw inOrder(refused.problems(), file);
    }
  }

  /** The study's own mistakes come first, and then those of the files that it names. */
  private static InputException inOrder(List<Problem> mistakes, InputFile file) {
    return new InputException(
        mistakes.stream()
            .filter(problem -> !SetupFactory.isAboutStandIn(problem))
            .map(new MisplacedKeys(file)::explained)
            .sorted(
                Comparator.<Problem, Boolean>comparing(
                        problem -> !problem.at().file().equals(file.name()))
                    .thenComparing(Problem.byPlace()))
            .toList());
  }

  /** Reads every policy, both ends of each uncertain value, and the search. */
  private Study read(Values top, InputFile file) {
    ReadLog log = top.log();
    List<String> policies = top.get(StudyReader.POLICIES).stream().map(Field::key).toList();
    if (policies.isEmpty()) {
      throw top.field(StudyReader.POLICIES)
          .error("\"policies\" is empty. Name one, or leave the key out to run to failure.");
    }
    List<ReadLog> readings =
        policies.stream()
            .flatMap(policy -> log.attempt(() -> setups.notes(Candidate.of(policy))).stream())
            .toList();
    readings.forEach(reading -> warnings.addAll(reading.warnings));
    if (readings.size() == policies.size()) {
      log.check(() -> AddedConditions.check(readings, tree, file.name()));
    }
    if (file.encoding().isAssumed()) {
      warnings.add(
          Problem.warning(
              "assumed",
              Location.of(file.name()),
              "the file is not UTF-8, so it is read as Windows-1252. If names look wrong, save it"
                  + " as UTF-8."));
    }
    for (UncertainValue value : setups.uncertain()) {
      for (boolean high : List.of(false, true)) {
        if (!log.hasMistakeAt(value.at())) {
          log.check(() -> setups.nominal(Candidate.of(policies.get(0)).with(value.end(high))));
        }
      }
    }
    if (log.failures() == 0 && !setups.scenarios().tablePaths().isEmpty()) {
      log.check(() -> setups.scenario(Candidate.of(policies.get(0)), 0, 0));
    }
    SearchSpace space = SearchReader.read(top, setups);
    log.warnings.stream()
        .filter(warning -> warning.kind().equals("allow_for"))
        .forEach(warnings::add);
    return StudyReader.study(top, stem(), policies, space, setups, times, Location.of(file.name()));
  }

  /** Reads a study, with each override put at its path in every policy. */
  public static StudyFile load(FileSource source, Path path, List<Setting> overrides) {
    return load(source, path, overrides, List.of(), PendingValues::none);
  }

  private static StudyFile load(
      FileSource source,
      Path path,
      List<Setting> overrides,
      List<String> flags,
      Function<Node.Mapping, PendingValues> completing) {
    Path study = source.equals(FileSource.DISK) ? StudyFolder.studyAt(path) : path;
    InputFile file = InputFile.read(source, study, Location.of(study.toString()));
    ReadLog parsing = new ReadLog();
    Node.Mapping tree = StudyTree.read(file, overrides, parsing);
    try {
      return new StudyFile(source, file, tree, parsing.mistakes(), flags);
    } catch (InputException refused) {
      PendingValues completion = completing.apply(tree);
      if (completion.tree().equals(tree)) {
        throw refused;
      }
      StudyFile completed =
          new StudyFile(source, file, completion.tree(), parsing.mistakes(), flags);
      completed.warnings.addAll(completion.warnings());
      return completed;
    }
  }

  /** Reads a study that may leave out the values that these {@code --vary} flags give. */
  public static StudyFile loadToVary(
      FileSource source, Path path, List<Setting> overrides, List<String> flags) {
    return load(source, path, overrides, flags, tree -> PendingValues.byFlags(tree, flags));
  }

  /** Reads a study whose policies may leave a job's time or action to its search. */
  public static StudyFile loadToSearch(FileSource source, Path path, List<Setting> overrides) {
    return load(source, path, overrides, List.of(), PendingValues::bySearch);
  }

  /**
   * Every value of a study by its path, after overrides, without reading the files that it names.
   */
  public static Map<String, String> values(InputFile file, List<Setting> overrides) {
    Map<String, String> values = new LinkedHashMap<>();
    ReadLog log = new ReadLog();
    StudyTree.flatten(log.complete(() -> StudyTree.read(file, overrides, log)), "", values);
    return values;
  }

  public Study study() {
    return study;
  }

  /** The study file's name without its ending. */
  public String stem() {
    return String.valueOf(resources.files().get(0).path().getFileName())
        .replaceFirst("(?<=.)\\.[^.]*$", "");
  }

  /** The study, then every file read for it so far. */
  public List<InputFile> files() {
    return resources.files();
  }

  /** What was understood of every table that has been read for it so far. */
  public List<TableReading> tables() {
    return resources.tables();
  }

  /** What is doubtful in the study and its policies. */
  public synchronized List<Problem> warnings() {
    return Stream.concat(warnings.stream(), checks().ofStudy().stream()).distinct().toList();
  }

  /** What is doubtful in one candidate. */
  public synchronized List<Problem> warnings(Candidate candidate) {
    return Stream.concat(setups.notes(candidate).warnings.stream(), checks().of(candidate).stream())
        .toList();
  }

  /** What is doubtful in the values that a sweep puts into a policy. */
  public synchronized List<Problem> warnings(String policy, List<Decision> decisions) {
    return checks().of(policy, decisions);
  }

  private StudyChecks checks() {
    if (checks == null) {
      checks = new StudyChecks(study, setups, tree);
    }
    return checks;
  }

  /** The intermediate values of a candidate's physical models, by the path of each model. */
  public Map<String, List<Worksheet.Line>> workings(Candidate candidate) {
    return setups.notes(candidate).workings;
  }

  /** The decisions of {@code --vary} flags, for one policy. */
  public List<Decision> decisions(String policy, List<String> flags) {
    ReadLog log = new ReadLog();
    List<Decision> given = flags.stream().map(flag -> SearchReader.fromFlag(tree, flag)).toList();
    List<Decision> decisions =
        log.complete(() -> new SearchReader(setups, policy).checked(given, log));
    if (setups.isRandom() && study.scenarios() == 1) {
      throw new InputException(
          Location.of("--vary"),
          "this makes a condition random in a study that has no scenarios. Put the random condition"
              + " in the study, and vary its parameters.");
    }
    return decisions;
  }

  /** The inputs that a sensitivity analysis moves, for one candidate. */
  public SensitivityInput.Inventory sensitivityInputs(Candidate candidate) {
    return SensitivityInputs.of(setups, candidate);
  }

  /**
   * The whole study as YAML, with the candidate as its first policy.
   *
   * @param relocate gives the path by which that study is to name each file
   */
  public String withPolicy(String name, Candidate candidate, Function<InputFile, String> relocate) {
    return new StudyWriter(tree, resources, relocate).write(study, name, candidate);
  }

  /** The study's tree as it was written, with the overrides. */
  public Node.Mapping tree() {
    return tree;
  }

  /** The same with the medians of the uncertain values that it leaves out for a policy. */
  public Node.Mapping ownValues(String policy) {
    return setups.ownValues(policy);
  }

  public StudyResources resources() {
    return resources;
  }

  public Scenarios scenarios() {
    return setups.scenarios();
  }

  /** A version of the study's tree in which {@code relocate} gives the path of each file. */
  public Node.Mapping relocated(Node.Mapping version, Function<InputFile, String> relocate) {
    return new StudyWriter(tree, resources, relocate).relocated(version);
  }
}
