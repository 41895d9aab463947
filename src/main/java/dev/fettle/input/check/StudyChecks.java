package dev.fettle.input.check;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.base.Problem;
import dev.fettle.failure.FailureModel;
import dev.fettle.failure.FuzzyModel;
import dev.fettle.failure.rules.RuleChain;
import dev.fettle.fuzzy.tools.RuleChecker;
import dev.fettle.input.section.SetupFactory;
import dev.fettle.input.section.UncertainValue;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.Node;
import dev.fettle.input.tree.NodeParser;
import dev.fettle.input.tree.Quantity;
import dev.fettle.input.tree.ReadLog;
import dev.fettle.input.tree.ThousandsPoint;
import dev.fettle.input.vary.VariedPaths;
import dev.fettle.model.Setup;
import dev.fettle.model.study.Candidate;
import dev.fettle.model.study.Decision;
import dev.fettle.model.study.SearchSpace;
import dev.fettle.model.study.Setting;
import dev.fettle.model.study.Study;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs the checks on a study's numbers, without simulating. A place gets one warning of each kind,
 * however many policies or copies of a component share it. Not thread-safe.
 */
public final class StudyChecks {
  /** More warnings of one kind than this are only counted. */
  private static final int MOST_OF_A_KIND = 5;

  private static final int MOST_NAMED_OPTIONS = 20;

  private record Subject(String kind, Location at) {
    static Subject of(Problem problem) {
      return new Subject(problem.kind(), problem.at());
    }
  }

  private final Study study;
  private final SetupFactory setups;
  private final Set<Subject> reported = new HashSet<>();
  private final Map<List<Object>, Optional<Problem>> steps = new HashMap<>();
  private final List<Problem> ofStudy;

  /** Checks every policy, and the values that the search and the scenarios put into them. */
  public StudyChecks(Study study, SetupFactory setups, Node.Mapping tree) {
    this.study = study;
    this.setups = setups;
    List<Problem> found = new ArrayList<>();
    study.policies().forEach(policy -> found.addAll(check(Candidate.of(policy), true)));
    SearchSpace space = study.search();
    Candidate today = Candidate.of(space == null ? study.policies().get(0) : space.fromPolicy());
    // A search may well start from a very short period, but its longest one has to make sense.
    Candidate varied = space == null ? today : at(today, space.decisions(), true);
    for (UncertainValue value : setups.uncertain()) {
      varied = varied.with(value.median());
    }
    if (!varied.equals(today)) {
      found.addAll(check(varied, false));
    }
    found.addAll(points(tree, varied));
    FreeShutdowns shutdowns = new FreeShutdowns(setups);
    shutdowns.ofPolicies(study.policies(), tree.mapping("policies").at()).ifPresent(found::add);
    if (space != null) {
      found.addAll(shutdowns.ofDecisions(at(today, space.decisions(), true), space.decisions()));
    }
    ofStudy = shown(found);
    found.forEach(problem -> reported.add(Subject.of(problem)));
  }

  public List<Problem> ofStudy() {
    return ofStudy;
  }

  /** The warnings about a candidate that the study as written does not have. */
  public List<Problem> of(Candidate candidate) {
    return shown(check(candidate, false));
  }

  /** The warnings about a sweep's extreme and named values that the study does not have. */
  public List<Problem> of(String policy, List<Decision> decisions) {
    Candidate greatest = at(Candidate.of(policy), decisions, true);
    List<Problem> found = new ArrayList<>(check(greatest, false));
    check(at(Candidate.of(policy), decisions, false), false).stream()
        .filter(problem -> !problem.kind().equals(MissionScale.SHORT_PERIOD))
        .forEach(found::add);
    decisions.stream()
        .flatMap(decision -> decision.options().stream().skip(1))
        .filter(option -> !option.isNumber())
        .limit(MOST_NAMED_OPTIONS)
        .forEach(option -> found.addAll(check(greatest.with(option), false)));
    found.addAll(new FreeShutdowns(setups).ofDecisions(greatest, decisions));
    ReadLog log = new ReadLog();
    Map<String, Quantity> numbers = numbers(greatest);
    for (Decision decision : decisions) {
      String path = decision.paths().get(0);
      for (Setting option : decision.options()) {
        Node value = NodeParser.value(option.yaml(), option.at());
        Field field = new Field(value, decision.path(), decision.path(), option.at(), log);
        checkPoint(field, numbers.get(path));
      }
    }
    found.addAll(log.warnings);
    return shown(found);
  }

  private static Candidate at(Candidate start, List<Decision> decisions, boolean greatest) {
    Comparator<Setting> rising = Comparator.comparingDouble(Setting::number);
    Candidate candidate = start;
    for (Decision decision : decisions) {
      candidate =
          candidate.with(
              decision.options().stream()
                  .filter(Setting::isNumber)
                  .max(greatest ? rising : rising.reversed())
                  .orElse(decision.options().get(0)));
    }
    return candidate;
  }

  /** Only a period that is written into a policy has to fall due. Others are there to be tried. */
  private List<Problem> check(Candidate candidate, boolean asWritten) {
    ReadLog log = new ReadLog();
    Setup setup;
    try {
      setup = setups.read(candidate, log);
    } catch (InputException impossible) {
      // Values that are each allowed need not go together, and a search passes over such a mix.
      return List.of();
    }
    Reading reading = new Reading(setup, log, study.at());
    MissionScale scale = new MissionScale(reading);
    Optional<Problem> mission = scale.mission();
    List<Problem> found = new ArrayList<>(mission.stream().toList());
    if (mission.isEmpty()) {
      found.addAll(scale.ofPeriods());
    }
    for (Reading.Mode mode : reading.modes()) {
      Optional<Problem> life = scale.ofLife(mode);
      life.ifPresent(found::add);
      RuleChain chain = mode.mode().model().rules().orElse(null);
      if (chain != null) {
        chain
            .links()
            .forEach(link -> found.addAll(RuleChecker.doubtfulNumbers(link.rules().block())));
        found.addAll(ConditionScale.check(reading, mode, chain));
        if (mission.isEmpty()) {
          new RuleScale(reading, mode, chain)
              .check()
              .or(() -> life.isEmpty() ? step(reading, mode, chain) : Optional.empty())
              .ifPresent(found::add);
        }
      }
    }
    found.removeIf(problem -> !asWritten && problem.kind().equals(MissionScale.LONG_PERIOD));
    return found;
  }

  private Optional<Problem> step(Reading reading, Reading.Mode mode, RuleChain chain) {
    FailureModel model = mode.mode().model();
    return steps.computeIfAbsent(
        List.of(model, mode.index(), mode.policy(), reading.setup().grid()),
        unused ->
            model instanceof FuzzyModel fuzzy
                ? new CoarseStep(reading, mode, fuzzy).check()
                : PaceStep.check(reading, mode, chain));
  }

  /** Values under a path are read as plain numbers, so the path has to say what they measure. */
  private List<Problem> points(Node.Mapping tree, Candidate varied) {
    ReadLog log = new ReadLog();
    Node.Mapping search = tree.mapping("search");
    Node.Mapping cases = search.mapping("allow_for").mapping("cases");
    List<Field> byPath =
        Stream.concat(
                Stream.of(search.mapping("vary"), tree.mapping("uncertain")),
                cases.entries().keySet().stream().map(cases::mapping))
            .flatMap(paths -> Field.root(paths, log).entries().stream())
            .toList();
    Map<String, Quantity> numbers = byPath.isEmpty() ? Map.of() : numbers(varied);
    byPath.forEach(
        field -> checkPoint(field, numbers.get(VariedPaths.named(tree, field.key()).get(0))));
    Field.root(search.mapping("limits"), log).entries().stream()
        .filter(limit -> limit.key().endsWith("cost"))
        .forEach(limit -> ThousandsPoint.check(limit, Quantity.Kind.MONEY));
    return List.copyOf(log.warnings);
  }

  private Map<String, Quantity> numbers(Candidate candidate) {
    return new ReadLog().attempt(() -> setups.notes(candidate).quantities).orElse(Map.of());
  }

  private static void checkPoint(Field field, @Nullable Quantity number) {
    if (number != null) {
      ThousandsPoint.check(field, number.kind());
    }
  }

  private List<Problem> shown(List<Problem> found) {
    Set<Subject> seen = new HashSet<>(reported);
    List<Problem> shown = new ArrayList<>();
    found.stream()
        .filter(problem -> seen.add(Subject.of(problem)))
        .collect(Collectors.groupingBy(Problem::kind, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (kind, all) -> {
              all.stream().limit(MOST_OF_A_KIND).forEach(shown::add);
              if (all.size() > MOST_OF_A_KIND) {
                shown.add(
                    Problem.warning(
                        kind,
                        all.get(MOST_OF_A_KIND).at(),
                        "the same doubt holds from here on, at "
                            + Numbers.count(
                                all.size() - MOST_OF_A_KIND, "more place", "more places")
                            + "."));
              }
            });
    return List.copyOf(shown);
  }
}
