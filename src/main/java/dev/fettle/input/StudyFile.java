package dev.fettle.input;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Problem;
import dev.fettle.base.Spelling;
import dev.fettle.failure.physics.Worksheet;
import dev.fettle.input.file.FileSource;
import dev.fettle.input.file.InputFile;
import dev.fettle.input.section.FuzzyReader;
import dev.fettle.input.section.StudyPaths;
import dev.fettle.input.section.StudyResources;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.Node;
import dev.fettle.input.tree.NodeParser;
import dev.fettle.input.tree.NodeWriter;
import dev.fettle.input.tree.ReadLog;
import dev.fettle.model.Candidate;
import dev.fettle.model.Decision;
import dev.fettle.model.SearchSpace;
import dev.fettle.model.SensitivityInput;
import dev.fettle.model.Setting;
import dev.fettle.model.Study;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** A study read from its file, with the files that it names. Thread-safe. */
public final class StudyFile {
  /** The newest version of the study format. */
  public static final int FORMAT = 1;

  public static final int MOST_HISTORIES = 1_000_000_000;

  private final Node.Mapping tree;
  private final ReadLog topNotes = new ReadLog();
  private final StudyResources library;
  private final SetupFactory variants;
  private final Study study;
  private final Set<Problem> warnings = new LinkedHashSet<>();

  private StudyFile(FileSource source, InputFile file, Node.Mapping tree) {
    library = new StudyResources(source, file);
    this.tree = tree;
    variants = new SetupFactory(tree, library);
    Field root = Field.root(tree, topNotes).allow(StudyPaths.TOP.toArray(String[]::new));
    List<String> policies = root.entries("policies").stream().map(Field::key).toList();
    if (policies.isEmpty()) {
      throw root.get("policies")
          .error("\"policies\" is empty. Name one, or leave the key out to run to failure.");
    }
    policies.forEach(policy -> warnings.addAll(variants.notes(Candidate.of(policy)).warnings));
    if (file.encoding().isAssumed()) {
      warnings.add(
          Problem.warning(
              "assumed",
              Location.of(file.name()),
              "the file is not UTF-8, so it is read as Windows-1252. If names look wrong, save it"
                  + " as UTF-8."));
    }
    for (UncertainValue value : variants.uncertain()) {
      Stream.of(false, true)
          .forEach(high -> variants.nominal(Candidate.of(policies.get(0)).with(value.end(high))));
    }
    SearchSpace space =
        root.find("search")
            .map(search -> SearchReader.read(search, policies, variants))
            .orElse(null);
    int scenarios =
        root.find("scenarios").map(count -> count.whole(2, Study.MOST_SCENARIOS)).orElse(100);
    study =
        new Study(
            root.find("name").map(Field::text).orElse(stem()),
            root.find("currency").map(Field::text).orElse(""),
            root.find("histories").map(count -> count.whole(1, MOST_HISTORIES)).orElse(10_000),
            root.find("seed").map(StudyFile::seed).orElse(1L),
            variants.isRandom() ? scenarios : 1,
            policies,
            space,
            variants,
            Location.of(file.name()));
  }

  /** Reads a study, with each override put at its path in every policy. */
  public static StudyFile load(FileSource source, Path path, List<Setting> overrides) {
    return load(source, path, overrides, PendingValues::none);
  }

  private static StudyFile load(
      FileSource source,
      Path path,
      List<Setting> overrides,
      Function<Node.Mapping, PendingValues> completing) {
    InputFile file = InputFile.read(source, path, Location.of(path.toString()));
    Node.Mapping tree = overridden(file, overrides);
    try {
      return new StudyFile(source, file, tree);
    } catch (InputException refused) {
      PendingValues completion = completing.apply(tree);
      if (completion.tree().equals(tree)) {
        throw refused;
      }
      StudyFile completed = new StudyFile(source, file, completion.tree());
      completed.warnings.addAll(completion.warnings());
      return completed;
    }
  }

  /** Reads a study that may be whole only with the values of these {@code --vary} flags. */
  public static StudyFile loadToVary(
      FileSource source, Path path, List<Setting> overrides, List<String> flags) {
    return load(source, path, overrides, tree -> PendingValues.byFlags(tree, flags));
  }

  /** Reads a study whose policies may leave a job's time or action to its search. */
  public static StudyFile loadToSearch(FileSource source, Path path, List<Setting> overrides) {
    return load(source, path, overrides, PendingValues::bySearch);
  }

  /**
   * Every value of a study by its path, after overrides, without reading the files that it names.
   */
  public static Map<String, String> values(InputFile file, List<Setting> overrides) {
    Map<String, String> values = new LinkedHashMap<>();
    flatten(overridden(file, overrides), "", values);
    return values;
  }

  private static void flatten(Node node, String path, Map<String, String> values) {
    if (node instanceof Node.Mapping mapping && !mapping.entries().isEmpty()) {
      mapping
          .entries()
          .forEach(
              (key, entry) ->
                  flatten(entry.value(), path.isEmpty() ? key : path + "." + key, values));
    } else {
      values.put(path, node instanceof Node.Scalar scalar ? scalar.text() : NodeWriter.flow(node));
    }
  }

  private static Node.Mapping overridden(InputFile file, List<Setting> overrides) {
    Node.Mapping parsed = parse(file);
    for (Setting setting : overrides) {
      parsed = override(parsed, setting);
    }
    return parsed;
  }

  private static Node.Mapping parse(InputFile file) {
    Node parsed = NodeParser.parse(file);
    if (!(parsed instanceof Node.Mapping mapping)) {
      throw new InputException(
          parsed.at(),
          "this is not a study, which has keys such as \"mission\" and \"components\". \"fettle"
              + " init\" writes one to start from.");
    }
    Field root = Field.root(mapping, new ReadLog());
    int version =
        root.find("version").map(number -> number.whole(1, Integer.MAX_VALUE)).orElse(FORMAT);
    if (version > FORMAT) {
      throw root.get("version")
          .error(
              "this study has format version "
                  + version
                  + ", and this Fettle reads up to version "
                  + FORMAT
                  + ". Use a newer Fettle.");
    }
    Node.Mapping nothing = Node.Mapping.empty(mapping.at());
    return root.entries("policies").isEmpty()
        ? mapping.with("policies", nothing.with("run_to_failure", nothing))
        : mapping;
  }

  /** An override also beats what a policy's {@code set} or {@code uncertain} has for its path. */
  private static Node.Mapping override(Node.Mapping study, Setting setting) {
    Node.Mapping policies = study.mapping("policies");
    for (String name : study.mapping("policies").entries().keySet()) {
      Node.Mapping policy = policies.mapping(name);
      if (policy.get("set") instanceof Node.Mapping own) {
        policies = policies.with(name, policy.with("set", withoutPaths(own, setting.path())));
      }
    }
    Node.Mapping changed = study.with("policies", policies);
    if (study.get("uncertain") instanceof Node.Mapping uncertain) {
      changed = changed.with("uncertain", withoutPaths(uncertain, setting.path()));
    }
    return StudyPaths.set(
        changed,
        policies.entries().keySet(),
        setting.path(),
        NodeParser.value(setting.yaml(), setting.at()),
        setting.at());
  }

  private static Node.Mapping withoutPaths(Node.Mapping byPath, String outer) {
    Node.Mapping rest = byPath;
    for (String path : byPath.entries().keySet()) {
      rest = StudyPaths.isWithin(path, outer) ? rest.without(path) : rest;
    }
    return rest;
  }

  private static long seed(Field field) {
    try {
      return Long.parseLong(field.text());
    } catch (NumberFormatException notWhole) {
      throw field.error(
          "\"seed\" must be a whole number, but it is " + Spelling.quote(field.text()) + ".");
    }
  }

  /** The keys that the reader allows in each mapping of this study, by its path. */
  Map<String, List<String>> allowedKeys() {
    ReadLog notes = variants.notes(Candidate.of(study.policies().get(0)));
    notes.allowedKeys.putAll(topNotes.allowedKeys);
    return notes.allowedKeys;
  }

  public Study study() {
    return study;
  }

  /** The study file's name without its ending. */
  public String stem() {
    return String.valueOf(library.files().get(0).path().getFileName())
        .replaceFirst("(?<=.)\\.[^.]*$", "");
  }

  /** The study, then every file read for it so far. */
  public List<InputFile> files() {
    return library.files();
  }

  /** What is doubtful in the study and its policies. */
  public List<Problem> warnings() {
    return List.copyOf(warnings);
  }

  /** What is doubtful in one candidate. */
  public List<Problem> warnings(Candidate candidate) {
    return List.copyOf(variants.notes(candidate).warnings);
  }

  /** The intermediate values of a candidate's physical models, by the path of each model. */
  public Map<String, List<Worksheet.Line>> workings(Candidate candidate) {
    return variants.notes(candidate).workings;
  }

  /** Whether a file's name says that it is a study, and not a rule file. */
  public static boolean isStudy(Path path) {
    return path.toString().matches("(?is).*\\.(ya?ml|json)");
  }

  /** The decisions of {@code --vary} flags, for one policy. */
  public List<Decision> decisions(String policy, List<String> flags) {
    List<Decision> decisions =
        new SearchReader(variants, policy)
            .checked(flags.stream().map(SearchReader::fromFlag).toList());
    if (variants.isRandom() && study.scenarios() == 1) {
      throw new InputException(
          Location.of("--vary"),
          "this makes a condition random in a study that has no scenarios. Put the random condition"
              + " in the study, and vary its parameters.");
    }
    return decisions;
  }

  /** The inputs that a sensitivity analysis moves, for one candidate. */
  public List<SensitivityInput> levers(Candidate candidate) {
    return SensitivityInputs.of(variants, candidate);
  }

  /**
   * The whole study as YAML, with the candidate as its first policy.
   *
   * @param relocate gives the path by which that study is to name each file
   */
  public String withPolicy(String name, Candidate candidate, Function<InputFile, String> relocate) {
    Node.Mapping changed = tree;
    Node.Mapping own = tree.mapping("policies").mapping(candidate.policy()).mapping("set");
    for (Setting setting : candidate.settings()) {
      Node value = NodeParser.value(setting.yaml(), setting.at());
      own = withoutPaths(own, setting.path());
      boolean underSet =
          own.entries().keySet().stream()
              .anyMatch(path -> StudyPaths.isWithin(setting.path(), path));
      if (StudyPaths.isOfPolicy(tree, setting.path()) && !underSet) {
        changed = StudyPaths.vary(changed, candidate.policy(), setting.path(), value, setting.at());
      } else {
        own = own.with(setting.path(), value);
      }
    }
    Node.Mapping policy = changed.mapping("policies").mapping(candidate.policy()).without("set");
    Node.Mapping policies =
        Node.Mapping.empty(tree.at())
            .with(name, own.entries().isEmpty() ? policy : policy.with("set", own));
    for (Map.Entry<String, Node.Entry> other : tree.mapping("policies").entries().entrySet()) {
      String unique = other.getKey();
      while (policies.get(unique) != null) {
        unique = "former_" + unique;
      }
      policies = policies.with(unique, other.getValue().value());
    }
    Node.Mapping whole =
        tree.with("policies", policies)
            .with("name", new Node.Scalar(study.name(), false, tree.at()))
            .with("version", new Node.Scalar(String.valueOf(FORMAT), false, tree.at()));
    if (tree.get("search") instanceof Node.Mapping search) {
      whole =
          whole.with("search", search.with("from_policy", new Node.Scalar(name, false, tree.at())));
    }
    return NodeWriter.block((Node.Mapping) relocated(whole, false, relocate));
  }

  private Node relocated(Node node, boolean namesFile, Function<InputFile, String> relocate) {
    if (node instanceof Node.Mapping mapping) {
      Map<String, Node.Entry> entries = new LinkedHashMap<>();
      mapping
          .entries()
          .forEach(
              (key, entry) ->
                  entries.put(
                      key,
                      new Node.Entry(
                          relocated(
                              entry.value(),
                              key.matches("(.*\\.)?(file|forward|backward)(\\.\\d+)?"),
                              relocate),
                          entry.at())));
      return new Node.Mapping(entries, mapping.at());
    }
    if (node instanceof Node.Sequence list) {
      return new Node.Sequence(
          list.items().stream().map(item -> relocated(item, namesFile, relocate)).toList(),
          list.at());
    }
    String text = ((Node.Scalar) node).text();
    String reference = library.referredTo(text).isPresent() ? text : FuzzyReader.fileOf(text);
    return library
        .referredTo(reference)
        .filter(file -> namesFile)
        .<Node>map(
            file ->
                new Node.Scalar(
                    relocate.apply(file) + text.substring(reference.length()), false, node.at()))
        .orElse(node);
  }
}
