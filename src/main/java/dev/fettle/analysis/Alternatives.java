package dev.fettle.analysis;

import dev.fettle.analysis.periods.PeriodMoves;
import dev.fettle.base.InputException;
import dev.fettle.base.Numbers;
import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.model.study.Candidate;
import dev.fettle.model.study.Decision;
import dev.fettle.model.study.SearchSpace;
import dev.fettle.model.study.Setting;
import dev.fettle.model.study.StudyCase;
import dev.fettle.result.figures.PolicyResult;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Gathers the policies that a sensitivity analysis weighs against the one it looks at. Policies
 * that behave alike are kept once.
 */
public final class Alternatives {
  private static final int MOST_FROM_FRONT = 8;
  private static final int MOST_NEIGHBOURS = 30;
  private static final int MOST_NEAR_BEST = 6;

  /** Periods that line up are shifted together by up to so many of their common values. */
  private static final int SHIFTS = 8;

  /** An input that is off by a fifth moves the best value of a decision by about such factors. */
  private static final List<Double> FACTORS = List.of(0.8, 1.25, 0.9, 1.1);

  private final Evaluator evaluator;
  private final Candidate lookedAt;
  private final Map<Object, Candidate> byIdentity = new HashMap<>();
  private final Map<Candidate, String> names = new LinkedHashMap<>();
  private final Map<Integer, List<Candidate>> nearBest = new HashMap<>();

  /** Starts with the policy that is looked at, and the study's own policies. */
  public Alternatives(Evaluator evaluator, String name, Candidate lookedAt) {
    this.evaluator = evaluator;
    this.lookedAt = lookedAt;
    List<String> policies = evaluator.study().policies();
    Object identity = evaluator.identity(lookedAt);
    // A policy from the search that is one of the study's own goes by its name in the study.
    add(
        Stream.concat(Stream.of(lookedAt.policy()), policies.stream())
            .filter(policy -> evaluator.identity(Candidate.of(policy)).equals(identity))
            .findFirst()
            .orElse(name),
        lookedAt);
    policies.forEach(policy -> add(policy, Candidate.of(policy)));
  }

  /** The policy that is looked at, and then the others. */
  List<Candidate> all() {
    return List.copyOf(names.keySet());
  }

  String name(Candidate candidate) {
    return Objects.requireNonNull(names.get(candidate));
  }

  /** The one of them that behaves as a policy of the study does. */
  Candidate standingFor(String policy) {
    return Objects.requireNonNull(byIdentity.get(evaluator.identity(Candidate.of(policy))));
  }

  private void add(String name, Candidate candidate) {
    if (byIdentity.putIfAbsent(evaluator.identity(candidate), candidate) == null) {
      names.put(candidate, name);
    }
  }

  /** Adds the front's cheapest policies in total, and a spread of the rest. */
  public void addFront(List<PolicyResult> front, List<Candidate> candidates) {
    List<Integer> places = IntStream.range(0, front.size()).boxed().toList();
    ParetoFronts<Integer> fronts =
        new ParetoFronts<>(
            i -> front.get(i).maintenanceCost().mean(), i -> front.get(i).unavailability().mean());
    Stream.concat(
            places.stream()
                .sorted(Comparator.comparingDouble(i -> front.get(i).totalCost().mean()))
                .limit(MOST_FROM_FRONT / 2),
            fronts.thin(places, MOST_FROM_FRONT / 2 + 1).stream())
        .distinct()
        .sorted()
        .forEach(place -> add(front.get(place).name(), candidates.get(place)));
  }

  /**
   * Adds the best policy of each case, against which regrets are measured. A moved input moves that
   * policy too, so its neighbours are kept for the measuring.
   */
  public void addBestOfCases(CaseEvaluator judge, List<Decision> decisions) {
    for (int c = 0; c < judge.cases().size(); c++) {
      StudyCase each = judge.cases().get(c);
      Candidate best = judge.bestPolicies().get(c);
      if (each.hasOwnBest()) {
        add("the best for " + Spelling.quote(each.name()), best);
        nearBest.put(c, List.copyOf(neighbours(best, decisions, MOST_NEAR_BEST).values()));
      }
    }
  }

  /** Further policies that may be the best in the case with this index, once an input moves. */
  List<Candidate> nearBest(int inThisCase) {
    return nearBest.getOrDefault(inThisCase, List.of());
  }

  /** Adds policies that differ from the one looked at in one decision. */
  public void addNeighbours(List<Decision> decisions) {
    neighbours(lookedAt, decisions, MOST_NEIGHBOURS).forEach(this::add);
  }

  /** Adds the policies in which the periods that line up are all a little shorter or longer. */
  public void addShifts(SearchSpace space) {
    for (List<Setting> shift : new PeriodMoves(space).shifts(lookedAt.decisions(), SHIFTS)) {
      Candidate shifted = lookedAt.replacingAll(shift);
      if (identityIfLegal(shifted).isPresent()) {
        add(label(shift.get(0), "h") + " and the periods that line up with it", shifted);
      }
    }
  }

  /** A policy's neighbours by name. The decisions take turns, so that each gets its share. */
  private Map<String, Candidate> neighbours(Candidate centre, List<Decision> decisions, int most) {
    List<List<Setting>> values = decisions.stream().map(each -> valuesToTry(centre, each)).toList();
    int turns = values.stream().mapToInt(List::size).max().orElse(0);
    Set<Object> seen = new HashSet<>(List.of(evaluator.identity(centre)));
    Map<String, Candidate> found = new LinkedHashMap<>();
    for (int turn = 0; turn < turns; turn++) {
      for (int d = 0; d < decisions.size() && found.size() < most; d++) {
        if (turn < values.get(d).size()) {
          Setting value = values.get(d).get(turn);
          Candidate neighbour = centre.replacing(value);
          if (identityIfLegal(neighbour).filter(seen::add).isPresent()) {
            found.put(label(value, decisions.get(d).unit()), neighbour);
          }
        }
      }
    }
    return found;
  }

  /** Adds neighbours for a policy that no search has varied: each of its times, a little off. */
  public void addOtherTimes(List<Setting> times) {
    addNeighbours(
        times.stream()
            .map(
                time ->
                    new Decision(
                        time.path(),
                        FACTORS.stream()
                            .sorted()
                            .map(
                                by ->
                                    Setting.of(
                                        time.path(), Units.tidy(by * time.number()), time.at()))
                            .toList(),
                        "h"))
            .toList());
  }

  private static String label(Setting value, String unit) {
    return value.path()
        + " = "
        + (value.isNumber()
            ? (Numbers.significant(value.number(), 6) + " " + unit).strip()
            : value.yaml());
  }

  private Optional<Object> identityIfLegal(Candidate candidate) {
    try {
      return Optional.of(evaluator.identity(candidate));
    } catch (InputException impossible) {
      // A searched value need not fit with those of today's policy that lie outside the search.
      return Optional.empty();
    }
  }

  /** The options of a decision that are worth trying, the most telling first. */
  private static List<Setting> valuesToTry(Candidate centre, Decision decision) {
    List<Setting> numbers = decision.options().subList(0, decision.numbers());
    List<Setting> words = decision.options().subList(numbers.size(), decision.options().size());
    double own =
        centre.settings().stream()
            .filter(setting -> setting.path().equals(decision.path()))
            .mapToDouble(Setting::number)
            .findFirst()
            .orElse(Double.NaN);
    List<Setting> near = Double.isNaN(own) ? spread(numbers) : around(own, numbers);
    int first = Math.min(2, near.size());
    return Stream.of(near.subList(0, first), words, near.subList(first, near.size()))
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  /** Both ends of a range, and two values between them. */
  private static List<Setting> spread(List<Setting> numbers) {
    return numbers.isEmpty()
        ? List.of()
        : IntStream.of(3, 0, 2, 1)
            .mapToObj(i -> numbers.get(i * (numbers.size() - 1) / 3))
            .toList();
  }

  /** The nearest option to each factor's value on its own side, and then the very next ones. */
  private static List<Setting> around(double own, List<Setting> numbers) {
    List<Setting> near = new ArrayList<>();
    for (double factor : Stream.concat(FACTORS.stream(), Stream.of(0.999, 1.001)).toList()) {
      double target = own + (factor - 1) * Math.abs(own);
      numbers.stream()
          .filter(option -> factor < 1 ? option.number() < own : option.number() > own)
          .min(Comparator.comparingDouble(option -> Math.abs(option.number() - target)))
          .ifPresent(near::add);
    }
    return near;
  }
}
