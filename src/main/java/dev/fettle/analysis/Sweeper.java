package dev.fettle.analysis;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.model.study.Candidate;
import dev.fettle.model.study.Decision;
import dev.fettle.model.study.SearchSpace;
import dev.fettle.result.figures.Figure;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.result.figures.VariedPath;
import dev.fettle.result.study.Sweep;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;

/** Evaluates one policy at every combination of some values. */
public final class Sweeper {
  static final int MOST_POINTS = 20_000;

  /** A total cost within this factor of the least counts as no worse. */
  static final double NEAR = 1.01;

  private Sweeper() {}

  /** The points of a sweep, in order. */
  public static List<Candidate> points(String policy, List<Decision> decisions) {
    SearchSpace space = SearchSpace.of(policy, decisions);
    if (space.size() > MOST_POINTS) {
      throw new InputException(
          Location.of("--vary"),
          "this sweep has "
              + Numbers.whole(space.size())
              + " points, and the limit is "
              + Numbers.readable(MOST_POINTS)
              + ". Use larger steps, or let \"fettle optimise\" search.");
    }
    return space.combinations().map(space::candidate).toList();
  }

  /** Throws {@link CancellationException} if it is interrupted before a point is finished. */
  public static Sweep sweep(Evaluator evaluator, String policy, List<Decision> decisions) {
    List<Candidate> candidates = points(policy, decisions);
    Map<Object, List<Integer>> alike = new LinkedHashMap<>();
    for (int i = 0; i < candidates.size(); i++) {
      alike.computeIfAbsent(evaluator.identity(candidates.get(i)), key -> new ArrayList<>()).add(i);
    }
    List<List<Integer>> groups = List.copyOf(alike.values());
    PolicyResult[] points = new PolicyResult[candidates.size()];
    evaluator.run(
        "Sweeping",
        groups.stream()
            .map(group -> evaluator.experiment(candidates.get(group.get(0)), false))
            .map(experiment -> experiment.wanting(Set.copyOf(Figure.ALL)))
            .toList(),
        (g, sample) ->
            groups
                .get(g)
                .forEach(
                    i ->
                        points[i] =
                            evaluator
                                .result(sample, "point-" + (i + 1), candidates.get(i))
                                .brief()));
    List<PolicyResult> finished = Arrays.stream(points).filter(Objects::nonNull).toList();
    PolicyResult best =
        finished.stream()
            .min(
                Comparator.<PolicyResult, Boolean>comparing(
                        point -> point.totalCost().keepsRising())
                    .thenComparingDouble(point -> point.totalCost().mean()))
            .orElseThrow(CancellationException::new);
    List<String> near =
        finished.stream()
            .filter(point -> point.totalCost().keepsRising() == best.totalCost().keepsRising())
            .filter(point -> point.totalCost().mean() <= NEAR * best.totalCost().mean())
            .map(PolicyResult::name)
            .toList();
    return new Sweep(
        policy, varied(decisions), finished, best.name(), near, finished.size() < points.length);
  }

  /** The decisions as results name them. */
  public static List<VariedPath> varied(List<Decision> decisions) {
    return decisions.stream()
        .map(
            decision ->
                new VariedPath(
                    decision.path(),
                    decision.unit(),
                    decision.links().isEmpty() ? null : decision.paths()))
        .toList();
  }
}
