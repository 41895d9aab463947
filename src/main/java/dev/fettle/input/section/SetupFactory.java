package dev.fettle.input.section;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Problem;
import dev.fettle.base.RandomStream;
import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.input.component.PolicyReader;
import dev.fettle.input.key.Key;
import dev.fettle.input.key.Values;
import dev.fettle.input.modes.ConditionReader;
import dev.fettle.input.modes.StudyResources;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.Node;
import dev.fettle.input.tree.NodeParser;
import dev.fettle.input.tree.NodeWriter;
import dev.fettle.input.tree.Quantity;
import dev.fettle.input.tree.ReadLog;
import dev.fettle.model.LongRun;
import dev.fettle.model.Setup;
import dev.fettle.model.study.Candidate;
import dev.fettle.model.study.Decision;
import dev.fettle.model.study.Link;
import dev.fettle.model.study.Setting;
import dev.fettle.model.study.Study;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a study's setups: applies a scenario's and a candidate's values to the tree, and reads the
 * outcome.
 */
public final class SetupFactory implements Study.Resolver {
  /**
   * The place of a value that stands in for one that has a mistake. It keeps the key from being
   * reported as missing. Messages about this place are not shown.
   */
  private static final Location STAND_IN = Location.of("a value that has a mistake");

  /** The place of the values with which Fettle itself turns a mission into a long run. */
  private static final Location RUNNING_ON = Location.of("the long run");

  private static final int MOST_PLANTS = 8;

  /** A tree without its policies, and a setup that was read from it. */
  private record Plant(Node.Mapping tree, Setup setup) {}

  private final Node.Mapping study;
  private final StudyResources resources;
  private final Scenarios scenarios;
  private final Values top;

  private volatile boolean random;

  /** The plants read last. Most candidates change only the policy, and so can reuse one. */
  private volatile List<Plant> plants = List.of();

  /** Reads the uncertain values of a study, and logs their mistakes. */
  public SetupFactory(Node.Mapping study, StudyResources resources, ReadLog log) {
    this.study = study;
    this.resources = resources;
    top = StudyReader.STUDY.read(Field.root(study, new ReadLog()));
    scenarios = new Scenarios(study, resources, log);
    random = !scenarios.isEmpty();
  }

  static Setting standIn(String path) {
    return new Setting(path, "unknown", Double.NaN, STAND_IN);
  }

  /** A stand-in for a decision's value at each of its paths. */
  static Setting standIn(String name, List<Link> links) {
    return standIn(name)
        .linkedTo(links.stream().map(link -> new Link(link.path(), STAND_IN, null)).toList());
  }

  /** Whether a message is about a stand-in, and so only follows from another mistake. */
  public static boolean isAboutStandIn(Problem problem) {
    return problem.at().equals(STAND_IN);
  }

  public List<UncertainValue> uncertain() {
    return scenarios.numbers();
  }

  public Scenarios scenarios() {
    return scenarios;
  }

  /** The study's tree with its own values, which no policy has changed. */
  public Node.Mapping ownValues(String policy) {
    ReadLog log = new ReadLog();
    return log.complete(() -> with(study, policy, medians(policy), log));
  }

  /** Whether anything read so far differs from scenario to scenario. */
  public boolean isRandom() {
    return random;
  }

  /** The study's tree with the values of a candidate. */
  public Node.Mapping tree(Candidate candidate) {
    ReadLog log = new ReadLog();
    return log.complete(() -> tree(candidate, List.of(), log));
  }

  /**
   * Applies the drawn values, then the policy's own {@code set}, and then the candidate's values. A
   * later value replaces an earlier one. A path that has a mistake is logged and left out.
   */
  private Node.Mapping tree(Candidate candidate, List<Setting> drawn, ReadLog log) {
    String policy = candidate.policy();
    Node.Mapping tree = with(study, policy, drawn, log);
    for (Field own :
        log.attempt(
                () ->
                    Field.root(study, log)
                        .orEmpty(StudyReader.POLICIES.name())
                        .find(policy)
                        .orElseThrow(
                            () ->
                                new InputException(
                                    study.at(),
                                    Spelling.unknown(
                                        "policy",
                                        policy,
                                        study
                                            .mapping(StudyReader.POLICIES.name())
                                            .entries()
                                            .keySet())))
                        .orEmpty(PolicyReader.SET.name())
                        .entries())
            .orElse(List.of())) {
      tree = with(tree, policy, own.key(), own.node(), own.keyAt(), log);
    }
    tree = with(tree, policy, candidate.parts(), log);
    Field changed = Field.root(tree, log);
    Field mission = changed.orEmpty(StudyReader.MISSION.name());
    if (StudyReader.isLongRun(changed) != StudyReader.isLongRun(top.field())
        && !isTrialOfLongRun(mission)
        && !mission.at().equals(STAND_IN)) {
      mission.report(
          "a long run gives figures per year, and a mission gives totals, so the two cannot be"
              + " compared in one study. Write the mission at the top of the study, and run it once"
              + " for each.");
    }
    return tree;
  }

  /** Whether Fettle has set this mission itself, to see how a policy does if the plant runs on. */
  static boolean isTrialOfLongRun(Field mission) {
    return mission.at().equals(RUNNING_ON) || mission.at().equals(LongRun.FROM_TODAY);
  }

  @Override
  public List<Setting> runningOn() {
    List<Setting> settings =
        new ArrayList<>(
            List.of(
                new Setting(
                    StudyReader.MISSION.name(), StudyReader.LONG_RUN, Double.NaN, RUNNING_ON)));
    for (Field condition : top.all(StudyReader.CONDITIONS)) {
      ConditionReader.repeatKeys(condition, StudyReader.CONDITIONS.name() + "." + condition.key())
          .forEach(path -> settings.add(new Setting(path, "true", Double.NaN, RUNNING_ON)));
    }
    return settings;
  }

  private Node.Mapping with(Node.Mapping tree, String policy, List<Setting> settings, ReadLog log) {
    Node.Mapping changed = tree;
    for (Setting setting : settings) {
      changed =
          with(
              changed,
              policy,
              setting.path(),
              NodeParser.value(setting.yaml(), setting.at()),
              setting.at(),
              log);
    }
    return changed;
  }

  private Node.Mapping with(
      Node.Mapping tree, String policy, String path, Node value, Location at, ReadLog log) {
    try {
      return StudyPaths.vary(tree, policy, path, value, at);
    } catch (InputException refused) {
      // If the section that the path leads into is misspelt, the path is not to blame.
      Key<?> section =
          StudyReader.STUDY.key(StudyPaths.firstKey(path)).orElse(StudyReader.COMPONENTS);
      log.report(top.isInDoubt(section) ? ReadLog.alreadyReported() : refused);
      return tree;
    }
  }

  private Setup read(Node.Mapping tree, String policy, long scenario, ReadLog log) {
    Setup setup = SetupReader.read(Field.root(tree, log), policy, resources, scenario);
    if (log.random) {
      random = true;
    }
    if (!log.unreadConditions.isEmpty()) {
      // Another policy may read a condition that is uncertain, so the study checks those itself.
      Map<String, Location> unread = new LinkedHashMap<>(log.unreadConditions);
      uncertain().forEach(value -> unread.remove(value.path().replaceFirst("^conditions\\.", "")));
      AddedConditions.check(unread, AddedConditions.of(study).keySet());
    }
    return setup;
  }

  private List<Setting> medians(String policy) {
    return scenarios.medians(study, policy);
  }

  /** Reads a candidate, and returns the warnings and numbers that the reading has found. */
  public ReadLog notes(Candidate candidate) {
    ReadLog log = new ReadLog();
    read(candidate, log);
    return log;
  }

  /** Reads a candidate's nominal setup, and leaves what the reading finds in the log. */
  public Setup read(Candidate candidate, ReadLog log) {
    return read(tree(candidate, medians(candidate.policy()), log), candidate.policy(), 0, log);
  }

  /**
   * The unit of a decision's numbers, one of which {@code within} has read as this quantity. Bare
   * rates that a fuzzy mode reads in its own time_unit are shown as written, without a unit.
   */
  String unitOf(Decision decision, Quantity quantity, Candidate within) {
    List<Setting> bare =
        decision.options().stream().filter(option -> Units.number(option.yaml()) > 0).toList();
    if (quantity.kind() != Quantity.Kind.RATE || bare.isEmpty()) {
      return quantity.kind().unit();
    }
    Quantity read =
        notes(within.with(bare.get(0))).quantities.getOrDefault(quantity.path(), quantity);
    if (read.value() == bare.get(0).number()) {
      return quantity.kind().unit();
    }
    if (decision.options().stream().filter(option -> option.number() > 0).count() > bare.size()) {
      throw new InputException(
          bare.get(0).at(),
          "some of these rates have a unit, and the others are per the mode's time_unit. Write a"
              + " unit after all of them, or after none.");
    }
    return "";
  }

  @Override
  public Setup nominal(Candidate candidate) {
    ReadLog log = new ReadLog();
    Node.Mapping tree = tree(candidate, medians(candidate.policy()), log);
    Node.Mapping bare = tree.without(StudyReader.POLICIES.name());
    for (Plant plant : plants) {
      if (plant.tree.equals(bare)) {
        return log.complete(
            () -> SetupReader.readPolicy(Field.root(tree, log), candidate.policy(), plant.setup));
      }
    }
    Setup setup = read(tree, candidate.policy(), 0, log);
    if (!log.followsPolicy) {
      plants =
          Stream.concat(Stream.of(new Plant(bare, setup)), plants.stream())
              .limit(MOST_PLANTS)
              .toList();
    }
    return setup;
  }

  @Override
  public @Nullable Setting written(String policy, String path) {
    Node node = StudyPaths.find(tree(Candidate.of(policy)), policy, path);
    if (node == null
        || uncertain().stream().anyMatch(value -> StudyPaths.isWithin(value.path(), path))) {
      return null;
    }
    double number = node instanceof Node.Scalar scalar ? Units.size(scalar.text()) : Double.NaN;
    return new Setting(path, NodeWriter.flow(node), number, node.at());
  }

  @Override
  public Setup scenario(Candidate candidate, long seed, int scenario) {
    long key = RandomStream.key(seed, scenario);
    try {
      List<Setting> drawn = scenarios.draw(key, scenario);
      ReadLog log = new ReadLog();
      return read(tree(candidate, drawn, log), candidate.policy(), key, log);
    } catch (InputException refused) {
      throw new InputException(
          refused.problems().stream()
              .map(
                  problem ->
                      Problem.error(
                          "invalid",
                          problem.at(),
                          "in scenario "
                              + (scenario + 1)
                              + ", "
                              + problem.message()
                              + (scenarios.isOfTable(problem.at())
                                  ? ""
                                  : " Keep what is drawn within bounds: use a uniform or triangular"
                                      + " law, or min and max.")))
              .toList());
    }
  }
}
