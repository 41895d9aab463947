package dev.fettle.analysis.periods;

import dev.fettle.model.study.Decision;
import dev.fettle.model.study.SearchSpace;
import dev.fettle.model.study.Setting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Changes a policy's calendar periods in ways that keep or bring their jobs together. Jobs that
 * fall due together share a stop, so such a plan can be much cheaper than every plan that differs
 * from it by one step of one decision. A policy is given by its choice for each decision.
 */
public final class PeriodMoves {
  /** Periods that are this close, as a share, are the same but for rounding. */
  private static final double SAME = 1e-9;

  /** Periods line up if one of the longer one's first so many jobs meets a job of the other. */
  private static final int MOST_JOBS_APART = 3;

  /** A period is lined up with the shortest other one, and with so many of the nearest. */
  private static final int NEAREST = 3;

  /** A job that is never done is tried at about so many multiples of another period. */
  private static final int FROM_NEVER = 8;

  private final SearchSpace space;
  private final List<Integer> varied;
  private final List<Double> fixed;

  /** The rising numbers of each decision that is a period; none for the other decisions. */
  private final double[][] hours;

  public PeriodMoves(SearchSpace space) {
    this.space = space;
    varied = space.periods().canLineUp() ? space.periods().varied() : List.of();
    fixed = space.periods().fixed();
    hours = new double[space.decisions().size()][0];
    for (int d : varied) {
      Decision decision = space.decisions().get(d);
      hours[d] =
          decision.options().stream()
              .limit(decision.numbers())
              .mapToDouble(Setting::number)
              .toArray();
    }
  }

  /** The places of the decisions that are periods and have another to line up with. */
  public List<Integer> varied() {
    return varied;
  }

  /** The values that a period may take, which rise. */
  public DoubleStream values(int decision) {
    return Arrays.stream(hours[decision]);
  }

  /** A decision's period in a policy; NaN if it is a word such as {@code never}. */
  public double period(List<Integer> choices, int decision) {
    int choice = choices.get(decision);
    return choice < hours[decision].length ? hours[decision][choice] : Double.NaN;
  }

  /** The shortest of a policy's varied periods; NaN if it has none. */
  public double shortest(List<Integer> choices) {
    return running(choices).stream().mapToDouble(d -> period(choices, d)).min().orElse(Double.NaN);
  }

  /** The periods that are numbers in a policy, the shortest first. */
  public List<Integer> running(List<Integer> choices) {
    return varied.stream()
        .filter(d -> !Double.isNaN(period(choices, d)))
        .sorted(Comparator.comparingDouble(d -> period(choices, d)))
        .toList();
  }

  /** The option of a decision that has this period; -1 if there is none. */
  public int option(int decision, double period) {
    int nearest = nearest(decision, period);
    return Math.abs(hours[decision][nearest] - period) <= SAME * period ? nearest : -1;
  }

  /** The option of a decision that is nearest to a period. */
  public int nearest(int decision, double period) {
    double[] all = hours[decision];
    int found = Arrays.binarySearch(all, period);
    int above = Math.min(all.length - 1, found < 0 ? -found - 1 : found);
    return above > 0 && period - all[above - 1] < all[above] - period ? above - 1 : above;
  }

  private static boolean isWhole(double ratio) {
    return Math.abs(ratio - Math.rint(ratio)) <= SAME * ratio;
  }

  /** Whether one period is a multiple of the other. */
  private static boolean nests(double one, double other) {
    return isWhole(Math.max(one, other) / Math.min(one, other));
  }

  /** Whether the jobs of two periods often fall due together, as those of 2T and 3T do. */
  private static boolean linesUp(double one, double other) {
    double ratio = Math.max(one, other) / Math.min(one, other);
    return IntStream.rangeClosed(1, MOST_JOBS_APART).anyMatch(jobs -> isWhole(jobs * ratio));
  }

  /** Sets of two or more periods, in which each is related to another. The shortest comes first. */
  private List<List<Integer>> groups(List<Integer> choices, BiPredicate<Double, Double> related) {
    List<Integer> left = new ArrayList<>(running(choices));
    List<List<Integer>> groups = new ArrayList<>();
    while (!left.isEmpty()) {
      List<Integer> group = new ArrayList<>(List.of(left.remove(0)));
      for (int i = 0; i < group.size(); i++) {
        double own = period(choices, group.get(i));
        left.stream().filter(d -> related.test(own, period(choices, d))).forEach(group::add);
        left.removeAll(group);
      }
      if (group.size() > 1) {
        groups.add(group);
      }
    }
    return groups;
  }

  /** A group's periods multiplied by a factor; empty unless each of them may take that value. */
  private Optional<List<Integer>> scaled(List<Integer> centre, List<Integer> group, double factor) {
    if (group.stream().anyMatch(d -> option(d, factor * period(centre, d)) < 0)) {
      return Optional.empty();
    }
    List<Integer> choices = new ArrayList<>(centre);
    group.forEach(d -> choices.set(d, option(d, factor * period(centre, d))));
    return Optional.of(List.copyOf(choices));
  }

  /**
   * Each set of periods that line up, made longer and shorter by one factor: to the next values
   * that they can all take, and to the second, fourth and so on, up to {@code reach}.
   */
  public List<List<Integer>> shifts(List<Integer> centre, int reach) {
    List<List<Integer>> shifts = new ArrayList<>();
    for (List<Integer> group : groups(centre, PeriodMoves::linesUp)) {
      int lead = group.get(0);
      int at = centre.get(lead);
      for (int way : List.of(-1, 1)) {
        int found = 0;
        for (int option = at + way;
            option >= 0 && option < hours[lead].length && found < reach;
            option += way) {
          Optional<List<Integer>> shift =
              scaled(centre, group, hours[lead][option] / hours[lead][at]);
          if (shift.isPresent() && Integer.bitCount(++found) == 1) {
            shifts.add(shift.get());
          }
        }
      }
    }
    return shifts;
  }

  /**
   * The values that each shift changes, in a policy that is given by its decisions as results have
   * them. A period that is not among those searched stays.
   */
  public List<List<Setting>> shifts(Map<String, Object> decisions, int reach) {
    List<Integer> choices = choices(decisions);
    return shifts(choices, reach).stream()
        .map(
            shift ->
                varied.stream()
                    .filter(d -> !shift.get(d).equals(choices.get(d)))
                    .map(d -> space.decisions().get(d).options().get(shift.get(d)))
                    .toList())
        .toList();
  }

  /** Whether a decision is a period that lines up with another of the policy's periods. */
  public boolean isLinedUp(Map<String, Object> decisions, String name) {
    Map<String, Object> periods = new HashMap<>(decisions);
    periods.keySet().retainAll(varied.stream().map(d -> space.decisions().get(d).path()).toList());
    return periods.remove(name) instanceof Double own
        && Stream.concat(periods.values().stream(), fixed.stream())
            .anyMatch(value -> value instanceof Double other && linesUp(own, other));
  }

  /**
   * The choices of a policy's periods. Any other value is taken as a word, which no move shifts.
   */
  private List<Integer> choices(Map<String, Object> decisions) {
    List<Integer> choices = new ArrayList<>();
    for (int d = 0; d < hours.length; d++) {
      int option =
          hours[d].length > 0
                  && decisions.get(space.decisions().get(d).path()) instanceof Double period
              ? option(d, period)
              : -1;
      choices.add(option < 0 ? hours[d].length : option);
    }
    return choices;
  }

  /** Each period, and each set of equal periods, moved to the next multiples or parts of others. */
  public List<List<Integer>> multiples(List<Integer> centre) {
    Set<List<Integer>> moves = new LinkedHashSet<>();
    for (List<Integer> unit : units(centre)) {
      for (double other : others(centre, unit)) {
        moves.addAll(onMultiples(centre, unit, other));
      }
    }
    return List.copyOf(moves);
  }

  /** Each period alone, and each set of equal periods. */
  private List<List<Integer>> units(List<Integer> centre) {
    return Stream.concat(
            varied.stream().map(List::of),
            groups(centre, (one, other) -> Math.abs(one - other) <= SAME * one).stream())
        .toList();
  }

  /**
   * Two periods that do not line up, both moved to the next values at which they do. Where their
   * steps differ, neither may be able to take a multiple of the other's present value.
   */
  public List<List<Integer>> meetings(List<Integer> centre) {
    List<List<Integer>> units =
        units(centre).stream()
            .filter(unit -> !Double.isNaN(period(centre, unit.get(0))))
            .sorted(Comparator.comparingDouble(unit -> period(centre, unit.get(0))))
            .toList();
    List<List<Integer>> plans = new ArrayList<>();
    for (int i = 0; i < units.size(); i++) {
      List<Integer> shorter = units.get(i);
      double own = period(centre, shorter.get(0));
      units.subList(i + 1, units.size()).stream()
          .filter(longer -> !nests(own, period(centre, longer.get(0))))
          .limit(2L * NEAREST)
          .flatMap(
              longer ->
                  Stream.of(-1, 1).flatMap(way -> meeting(centre, shorter, longer, way).stream()))
          .forEach(plans::add);
    }
    return plans;
  }

  private Optional<List<Integer>> meeting(
      List<Integer> centre, List<Integer> shorter, List<Integer> longer, int way) {
    int lead = shorter.get(0);
    double own = period(centre, lead);
    double other = period(centre, longer.get(0));
    double times = Math.rint(other / own);
    return IntStream.iterate(
            centre.get(lead) + way, at -> at >= 0 && at < hours[lead].length, at -> at + way)
        .mapToObj(at -> hours[lead][at])
        .flatMap(
            base ->
                scaled(centre, shorter, base / own)
                    .flatMap(moved -> scaled(moved, longer, times * base / other))
                    .stream())
        .findFirst();
  }

  /** The periods outside a group that it is most worth lining up with. */
  private List<Double> others(List<Integer> centre, List<Integer> group) {
    double own = period(centre, group.get(0));
    List<Double> others =
        Stream.concat(
                running(centre).stream()
                    .filter(d -> !group.contains(d))
                    .map(d -> period(centre, d)),
                fixed.stream())
            .distinct()
            .sorted()
            .toList();
    return Stream.concat(
            others.stream().limit(1),
            others.stream()
                .sorted(Comparator.comparingDouble(each -> Math.max(each / own, own / each)))
                .limit(NEAREST))
        .distinct()
        .toList();
  }

  private Collection<List<Integer>> onMultiples(
      List<Integer> centre, List<Integer> group, double other) {
    int lead = group.get(0);
    int[] options =
        IntStream.range(0, hours[lead].length)
            .filter(option -> nests(hours[lead][option], other))
            .filter(option -> group.stream().allMatch(d -> option(d, hours[lead][option]) >= 0))
            .toArray();
    int at = centre.get(lead);
    int below = (int) Arrays.stream(options).filter(option -> option < at).count();
    int above = (int) Arrays.stream(options).filter(option -> option <= at).count();
    IntStream places =
        at < hours[lead].length
            ? IntStream.of(below - 1, above, below - 2, above + 1)
            : IntStream.range(0, FROM_NEVER).map(i -> i * options.length / FROM_NEVER);
    return places
        .filter(place -> place >= 0 && place < options.length)
        .mapToObj(
            place -> {
              List<Integer> choices = new ArrayList<>(centre);
              group.forEach(d -> choices.set(d, option(d, hours[lead][options[place]])));
              return List.copyOf(choices);
            })
        .toList();
  }
}
