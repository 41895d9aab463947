package dev.fettle.fleet;

import dev.fettle.analysis.periods.PeriodMoves;
import dev.fettle.model.study.Decision;
import dev.fettle.model.study.SearchSpace;
import dev.fettle.model.study.Setting;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the best single policy for all assets: the one with the least sum of {@link
 * SolvedAsset#measure} among those that every asset can accept.
 *
 * <p>It starts from the assets' recommendations and today's policy, and improves the best of them
 * on a sample of the assets, by moving one decision or all the periods that line up. Only a few
 * finalists are simulated for every asset. If none suits them all, assets that turned them down
 * join the sample, and the search goes on.
 */
final class CommonPolicySearch {
  private static final int SAMPLE = 16;
  private static final int STARTS = 8;
  private static final int MOST_STEPS = 10;
  private static final int MOST_IN_ATTEMPT = 80;
  private static final int FINALISTS = 2;
  private static final int MOST_ATTEMPTS = 4;

  /** How a policy does for some assets. Less is better, and the earlier fields count first. */
  private record Score(int impossible, double excess, int refusals, double measure) {
    static final Comparator<Score> ORDER =
        Comparator.comparingInt(Score::impossible)
            .thenComparingDouble(Score::excess)
            .thenComparingInt(Score::refusals)
            .thenComparingDouble(Score::measure);

    boolean suitsAll() {
      return impossible == 0 && refusals == 0;
    }
  }

  /** A policy with its figures for each asset, and the number of policies that were tried. */
  record Found(Map<String, Object> policy, List<PolicyTrial.Figures> byAsset, int tried) {}

  private final List<SolvedAsset> assets;
  private final List<Decision> decisions;
  private final PeriodMoves periods;
  private final TrialRunner runner;

  /** The sampled assets by their places, each with the number of assets that it stands for. */
  private final Map<Integer, Double> sample = new TreeMap<>();

  private final Map<Map<String, Object>, Score> scores = new LinkedHashMap<>();
  private final Set<Map<String, Object>> tried = new HashSet<>();

  CommonPolicySearch(List<SolvedAsset> assets, SearchSpace space, TrialRunner runner) {
    this.assets = assets;
    decisions = space.decisions();
    periods = new PeriodMoves(space);
    this.runner = runner;
  }

  /** Empty if no policy was found that every asset can accept. */
  Optional<Found> run() {
    List<Map<String, Object>> recommended = commonest(SolvedAsset::own);
    if (recommended.size() <= 1) {
      tried.addAll(recommended);
      return best(recommended, tryOnAll(recommended));
    }
    drawSample();
    Set<Map<String, Object>> starts =
        new LinkedHashSet<>(recommended.stream().limit(STARTS).toList());
    starts.add(commonest(SolvedAsset::today).get(0));
    for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
      scores.clear();
      look(List.copyOf(starts));
      refine();
      List<Map<String, Object>> finalists =
          ranked()
              .filter(policy -> Objects.requireNonNull(scores.get(policy)).suitsAll())
              .limit(FINALISTS)
              .toList();
      if (finalists.isEmpty()) {
        break;
      }
      List<PolicyTrial.Result> results = tryOnAll(finalists);
      Optional<Found> found = best(finalists, results);
      if (found.isPresent()) {
        return found;
      }
      starts.addAll(finalists);
      for (int f = 0; f < finalists.size(); f++) {
        int strictest = strictest(results, f);
        sample.putIfAbsent(strictest, 0.0);
        starts.add(assets.get(strictest).own());
      }
    }
    return Optional.empty();
  }

  /** The assets' policies, first those that stand for the most cost. */
  private List<Map<String, Object>> commonest(Function<SolvedAsset, Map<String, Object>> policy) {
    Map<Map<String, Object>, Double> costs = new LinkedHashMap<>();
    assets.forEach(asset -> costs.merge(policy.apply(asset), asset.cost(), Double::sum));
    return costs.entrySet().stream()
        .sorted(Comparator.comparingDouble(entry -> -entry.getValue()))
        .map(Map.Entry::getKey)
        .toList();
  }

  /**
   * Takes assets at even steps through the fleet's cost, in the order of their costs. So a dear
   * asset is more likely to be taken, and stands for fewer others.
   */
  private void drawSample() {
    double total = assets.stream().mapToDouble(SolvedAsset::cost).sum();
    if (assets.size() <= SAMPLE || total == 0) {
      IntStream.range(0, Math.min(SAMPLE, assets.size())).forEach(a -> sample.put(a, 1.0));
      return;
    }
    double step = total / SAMPLE;
    double toNext = step / 2;
    for (int a :
        IntStream.range(0, assets.size())
            .boxed()
            .sorted(Comparator.comparingDouble(each -> assets.get(each).cost()))
            .toList()) {
      double cost = assets.get(a).cost();
      for (toNext -= cost; toNext < 0; toNext += step) {
        sample.merge(a, step / cost, Double::sum);
      }
    }
  }

  private Stream<Map<String, Object>> ranked() {
    return scores.entrySet().stream()
        .sorted(Map.Entry.comparingByValue(Score.ORDER))
        .map(Map.Entry::getKey);
  }

  /** Moves to the best neighbour, in strides that halve whenever no neighbour is better. */
  private void refine() {
    int parts = 8;
    int finest = decisions.stream().mapToInt(Decision::numbers).max().orElse(0);
    for (int step = 0; step < MOST_STEPS && scores.size() < MOST_IN_ATTEMPT; step++) {
      Map<String, Object> best = ranked().findFirst().orElseThrow();
      int division = parts;
      Stream<Map<String, Object>> shifted =
          periods.shifts(best, Math.max(1, finest / parts)).stream()
              .map(shift -> with(best, shift));
      Stream<Map<String, Object>> moved =
          decisions.stream()
              .flatMap(
                  decision ->
                      neighbours(decision, best.get(decision.path()), division)
                          .map(value -> with(best, decision.path(), value)));
      look(
          Stream.concat(shifted, moved)
              .filter(policy -> !scores.containsKey(policy))
              .distinct()
              .limit(MOST_IN_ATTEMPT - scores.size())
              .toList());
      if (best.equals(ranked().findFirst().orElseThrow())) {
        if (finest / parts <= 1) {
          return;
        }
        parts *= 2;
      }
    }
  }

  /** Every word that a decision can take, and the numbers one stride from its value. */
  private static Stream<Object> neighbours(Decision decision, @Nullable Object value, int parts) {
    int numbers = decision.numbers();
    int stride = Math.max(1, numbers / parts);
    IntStream near = IntStream.of(0, numbers / 2, numbers - 1);
    if (value instanceof Double number) {
      int place =
          IntStream.range(0, numbers)
              .boxed()
              .min(
                  Comparator.comparingDouble(
                      i -> Math.abs(decision.options().get(i).number() - number)))
              .orElse(0);
      near =
          IntStream.of(Math.max(0, place - stride), place, Math.min(numbers - 1, place + stride));
    }
    return IntStream.concat(
            near.filter(i -> i >= 0 && i < numbers),
            IntStream.range(numbers, decision.options().size()))
        .mapToObj(decision.options()::get)
        .map(Setting::plain);
  }

  private static Map<String, Object> with(Map<String, Object> policy, String path, Object value) {
    Map<String, Object> changed = new LinkedHashMap<>(policy);
    changed.put(path, value);
    return changed;
  }

  private static Map<String, Object> with(Map<String, Object> policy, List<Setting> values) {
    Map<String, Object> changed = new LinkedHashMap<>(policy);
    values.forEach(value -> changed.put(value.path(), value.plain()));
    return changed;
  }

  private void look(List<Map<String, Object>> policies) {
    if (policies.isEmpty()) {
      return;
    }
    List<SolvedAsset> sampled = sample.keySet().stream().map(assets::get).toList();
    List<Double> weights = List.copyOf(sample.values());
    List<PolicyTrial.Result> results =
        runner.run(
            "Searching for one policy for all",
            sampled.stream().map(asset -> new PolicyTrial(asset, policies, true)).toList());
    for (int p = 0; p < policies.size(); p++) {
      scores.put(policies.get(p), score(sampled, weights, results, p));
    }
    tried.addAll(policies);
  }

  private List<PolicyTrial.Result> tryOnAll(List<Map<String, Object>> policies) {
    return runner.run(
        "Confirming one policy for all",
        assets.stream().map(asset -> new PolicyTrial(asset, policies, false)).toList());
  }

  private static Score score(
      List<SolvedAsset> some, List<Double> weights, List<PolicyTrial.Result> results, int policy) {
    int impossible = 0;
    int refusals = 0;
    double excess = 0;
    double measure = 0;
    for (int a = 0; a < some.size(); a++) {
      PolicyTrial.Figures figures = results.get(a).policies().get(policy);
      if (figures == null) {
        impossible++;
      } else {
        refusals += figures.acceptable() ? 0 : 1;
        excess += figures.excess();
        measure += weights.get(a) * some.get(a).measure(figures);
      }
    }
    return new Score(impossible, excess, refusals, measure);
  }

  private Optional<Found> best(
      List<Map<String, Object>> finalists, List<PolicyTrial.Result> results) {
    List<Score> totals =
        IntStream.range(0, finalists.size())
            .mapToObj(f -> score(assets, Collections.nCopies(assets.size(), 1.0), results, f))
            .toList();
    return totals.stream()
        .filter(Score::suitsAll)
        .min(Score.ORDER)
        .map(totals::indexOf)
        .map(
            f ->
                new Found(
                    finalists.get(f),
                    results.stream()
                        .map(result -> Objects.requireNonNull(result.policies().get(f)))
                        .toList(),
                    tried.size()));
  }

  /** The place of the asset that is furthest from accepting a finalist. */
  private int strictest(List<PolicyTrial.Result> results, int finalist) {
    return IntStream.range(0, assets.size())
        .boxed()
        .max(
            Comparator.comparing(
                a -> score(List.of(assets.get(a)), List.of(0.0), List.of(results.get(a)), finalist),
                Score.ORDER))
        .orElseThrow();
  }
}
