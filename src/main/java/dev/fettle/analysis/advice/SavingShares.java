package dev.fettle.analysis.advice;

import dev.fettle.analysis.Evaluator;
import dev.fettle.base.InputException;
import dev.fettle.model.study.Candidate;
import dev.fettle.model.study.Setting;
import dev.fettle.result.figures.Batches;
import dev.fettle.result.figures.Estimated;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.result.study.Advice;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Says how much of the saving each changed decision brings.
 *
 * <p>What a change saves depends on which others have been made before it. So its share is the mean
 * of its savings over the orders in which the changes can be made (the Shapley value), and the
 * shares add up to the whole saving. With many changes, two opposite orders stand for all.
 */
final class SavingShares {
  private static final int MOST_FOR_ALL_ORDERS = 4;

  private SavingShares() {}

  static List<Advice.Change> of(Choice choice) {
    if (choice.keepsToday()
        || choice.optimisation().recommended() == null
        || choice.optimisation().today().totalCost().keepsRising()) {
      return List.of();
    }
    Map<String, Object> before = choice.today().decisions();
    List<Setting> changes = withEffect(choice);
    Candidate start = choice.today();
    for (Setting change : List.copyOf(changes)) {
      // An action for an age that was "never" is one change with that age.
      if (Double.isNaN(change.number())
          && changes.stream().filter(other -> parent(other).equals(parent(change))).count() > 1
          && isAlike(choice, start, start.replacing(change))) {
        start = start.replacing(change);
        changes.remove(change);
      }
    }
    List<Integer> forward = IntStream.range(0, changes.size()).boxed().toList();
    List<List<Integer>> orders =
        changes.size() <= MOST_FOR_ALL_ORDERS
            ? permutations(forward)
            : List.of(forward, forward.stream().sorted(Comparator.reverseOrder()).toList());
    Map<Set<Integer>, PolicyResult> results = simulate(choice, start, changes, orders);
    List<Advice.Change> shares = new ArrayList<>();
    for (int d : forward) {
      double mean = 0;
      double[] batches = new double[batches(results, forward).length];
      for (List<Integer> order : orders) {
        List<Integer> without = order.subList(0, order.indexOf(d));
        List<Integer> with = order.subList(0, order.indexOf(d) + 1);
        mean += (cost(results, without) - cost(results, with)) / orders.size();
        for (int b = 0; b < batches.length; b++) {
          batches[b] += (batches(results, without)[b] - batches(results, with)[b]) / orders.size();
        }
      }
      Setting change = changes.get(d);
      String unit =
          choice.space().decisions().stream()
              .filter(each -> each.path().equals(change.path()))
              .findFirst()
              .orElseThrow()
              .unit();
      shares.add(
          new Advice.Change(
              change.path(),
              unit,
              before.getOrDefault(change.path(), "not set"),
              change.plain(),
              new Estimated(mean, Batches.pairedError(batches, new double[batches.length]))));
    }
    return shares;
  }

  /** The changes that matter in the end. A response to a finding does not, without inspections. */
  private static List<Setting> withEffect(Choice choice) {
    List<Setting> changes = new ArrayList<>();
    Candidate plain = choice.chosen();
    for (Setting change : choice.chosen().settings()) {
      Candidate undone =
          choice.today().settings().stream()
              .filter(own -> own.path().equals(change.path()))
              .findFirst()
              .map(plain::replacing)
              .orElse(null);
      if (undone != null && isAlike(choice, plain, undone)) {
        plain = undone;
      } else if (!change.plain().equals(choice.today().decisions().get(change.path()))) {
        changes.add(change);
      }
    }
    return changes;
  }

  private static String parent(Setting change) {
    String path = change.parts().get(0).path();
    return path.substring(0, path.lastIndexOf('.') + 1);
  }

  private static boolean isAlike(Choice choice, Candidate known, Candidate other) {
    Evaluator judge = choice.judge().evaluator();
    return isPossible(choice, other) && judge.identity(other).equals(judge.identity(known));
  }

  private static double cost(Map<Set<Integer>, PolicyResult> results, List<Integer> made) {
    return Objects.requireNonNull(results.get(Set.copyOf(made))).totalCost().mean();
  }

  private static double[] batches(Map<Set<Integer>, PolicyResult> results, List<Integer> made) {
    return Objects.requireNonNull(Objects.requireNonNull(results.get(Set.copyOf(made))).batches())
        .totalCost();
  }

  /** The result after each first part of each order. */
  private static Map<Set<Integer>, PolicyResult> simulate(
      Choice choice, Candidate start, List<Setting> changes, List<List<Integer>> orders) {
    Map<Set<Integer>, Candidate> steps = new LinkedHashMap<>();
    for (List<Integer> order : orders) {
      Candidate made = start;
      Candidate lastPossible = made;
      steps.put(Set.of(), made);
      for (int count = 1; count <= order.size(); count++) {
        made =
            count == order.size()
                ? choice.chosen()
                : made.replacing(changes.get(order.get(count - 1)));
        // An age without its action, say, changes nothing until the action is given too.
        lastPossible = isPossible(choice, made) ? made : lastPossible;
        steps.putIfAbsent(Set.copyOf(order.subList(0, count)), lastPossible);
      }
    }
    choice.judge().results(Advisor.STAGE, 0, List.copyOf(steps.values()));
    Map<Set<Integer>, PolicyResult> results = new HashMap<>();
    steps.forEach((made, candidate) -> results.put(made, choice.judge().result(0, candidate)));
    return results;
  }

  private static boolean isPossible(Choice choice, Candidate candidate) {
    try {
      choice.judge().evaluator().identity(candidate);
      return true;
    } catch (InputException incomplete) {
      return false;
    }
  }

  private static List<List<Integer>> permutations(List<Integer> items) {
    if (items.isEmpty()) {
      return List.of(List.of());
    }
    List<List<Integer>> all = new ArrayList<>();
    for (Integer first : items) {
      permutations(items.stream().filter(item -> !item.equals(first)).toList())
          .forEach(rest -> all.add(Stream.concat(Stream.of(first), rest.stream()).toList()));
    }
    return all;
  }
}
