package dev.fettle.analysis.advice;

import dev.fettle.analysis.CaseEvaluator;
import dev.fettle.analysis.Eligibility;
import dev.fettle.analysis.Limits;
import dev.fettle.analysis.Sweeper;
import dev.fettle.base.InputException;
import dev.fettle.model.study.AllowFor;
import dev.fettle.model.study.Candidate;
import dev.fettle.model.study.Decision;
import dev.fettle.model.study.Setting;
import dev.fettle.result.figures.Difference;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.result.study.Advice;
import dev.fettle.result.study.Optimisation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the room to move: all the values of one decision that are as good as the recommended one,
 * while the other decisions stay. Cost is often jagged, so they need not be neighbours.
 *
 * <p>A value is as good if it adds at most 1% to the total cost or, where the search allows for
 * several cases, one point to the largest regret. Every value gets a first look on a few histories,
 * and those that may be as good get more.
 */
final class NearOptimalValues {
  /**
   * A longer range is looked at in so many even strides, and the ends of its room found exactly.
   */
  private static final int MOST_VALUES = 240;

  /** About so many values are simulated in every case, to draw how the cost goes. */
  private static final int DRAWN = 24;

  /** No value is ruled out on fewer histories. */
  private static final int FEWEST = 100;

  /**
   * What was found along one decision.
   *
   * @param room null unless the recommended value is one of several numbers
   * @param nextShorter the policy with the next shorter time, by its name, if there is one
   */
  record Line(
      Advice.AsGood asGood,
      Advice.@Nullable Room room,
      List<Advice.Caution> cautions,
      Map<String, Candidate> nextShorter) {}

  private final Choice choice;
  private final Candidate chosen;
  private final CaseEvaluator glance;
  private final CaseEvaluator firstLook;
  private final CaseEvaluator closeLook;
  private final Cliffs cliffs;
  private final Limits limits;
  private final Eligibility eligibility;
  private final @Nullable AllowFor allowFor;

  /** Whether only the cautions are wanted. They need no numbers but the nearest. */
  private final boolean warningsOnly;

  NearOptimalValues(Choice choice, boolean warningsOnly) {
    this.warningsOnly = warningsOnly;
    this.choice = choice;
    chosen = choice.chosen();
    closeLook = choice.judge().atMost(choice.fewerHistories());
    firstLook = closeLook.atMost(Math.max(FEWEST, choice.fewerHistories() / 8));
    glance = firstLook.evaluator().histories() < 3 * FEWEST ? firstLook : firstLook.atMost(FEWEST);
    cliffs = new Cliffs(choice, closeLook.evaluator());
    limits = Limits.of(choice.space());
    allowFor = choice.space().allowFor();
    eligibility = Eligibility.beside(choice.optimisation().today());
  }

  /** Empty if the decision has no other value that fits with the rest of the policy. */
  Optional<Line> along(Decision searched) {
    Setting own =
        chosen.settings().stream()
            .filter(each -> each.path().equals(searched.path()))
            .findFirst()
            .orElse(null);
    if (own == null || including(searched, own).options().size() < 2) {
      return Optional.empty();
    }
    try {
      return Optional.of(new Scan(searched, own).line());
    } catch (InputException impossible) {
      if (!choice.keepsToday()) {
        throw impossible;
      }
      // The searched values need not fit with those of today's that lie outside the search.
      return Optional.empty();
    }
  }

  private boolean isAlike(Candidate other) {
    return closeLook.evaluator().identity(other).equals(closeLook.evaluator().identity(chosen));
  }

  /** A decision's options with this one among them, in its place. */
  private static Decision including(Decision decision, Setting own) {
    List<Setting> options = new ArrayList<>(decision.options());
    options.removeIf(option -> option.plain().equals(own.plain()));
    options.add(own);
    options.sort(Comparator.comparingDouble(Setting::number));
    return new Decision(decision.path(), options, decision.unit());
  }

  /** The look along one decision. */
  private final class Scan {
    private final Decision decision;
    private final boolean outsideSearch;
    private final int place;
    private final NavigableMap<Integer, Boolean> isAsGood = new TreeMap<>();
    private final NavigableMap<Integer, Advice.Probe> probes = new TreeMap<>();

    Scan(Decision searched, Setting own) {
      decision = including(searched, own);
      outsideSearch = decision.numbers() > searched.numbers();
      place = decision.options().indexOf(own);
    }

    private Candidate at(int option) {
      return option == place ? chosen : chosen.replacing(decision.options().get(option));
    }

    private double value(int option) {
      return decision.options().get(option).number();
    }

    private IntStream every(int count) {
      if (warningsOnly && probes.values().stream().anyMatch(probe -> probe.change() != 0)) {
        return IntStream.empty();
      }
      int numbers = decision.numbers();
      int stride = (numbers + count - 1) / count;
      return IntStream.range(0, numbers).filter(i -> i % stride == 0 || i == numbers - 1);
    }

    Line line() {
      int size = decision.options().size();
      if (warningsOnly && (place >= decision.numbers() || decision.numbers() < 2)) {
        return new Line(asGood(List.of(), List.of()), null, List.of(), Map.of());
      }
      look(IntStream.rangeClosed(Math.max(0, place - 1), Math.min(size - 1, place + 1)), true);
      look(IntStream.concat(every(MOST_VALUES), IntStream.range(decision.numbers(), size)), false);
      for (List<Integer> gaps = gaps(); !gaps.isEmpty(); gaps = gaps()) {
        look(gaps.stream().mapToInt(Integer::intValue), false);
      }
      List<Advice.Span> spans = spans();
      List<String> words =
          isAsGood.tailMap(decision.numbers()).entrySet().stream()
              .filter(Map.Entry::getValue)
              .map(entry -> decision.options().get(entry.getKey()).yaml())
              .toList();
      Advice.AsGood asGood = asGood(spans, words);
      if (place >= decision.numbers() || decision.numbers() < 2) {
        return new Line(asGood, null, List.of(), Map.of());
      }
      List<Advice.Probe> jumps = jumps();
      List<Advice.Probe> steep = cliffs.among(decision, value(place), jumps);
      Advice.Room room = room(spans, !steep.isEmpty(), steep.size() < jumps.size());
      RoomCautions cautions =
          new RoomCautions(
              room,
              Sweeper.varied(List.of(decision)).get(0),
              choice.judge().evaluator().study().times(),
              allowFor);
      boolean hasShorter = place > 0 && decision.unit().equals("h");
      return new Line(
          asGood,
          room,
          cautions.of(steep, outsideSearch),
          hasShorter ? Map.of(cautions.named(value(place - 1)), at(place - 1)) : Map.of());
    }

    private Advice.AsGood asGood(List<Advice.Span> spans, List<String> words) {
      return new Advice.AsGood(
          decision.path(),
          decision.unit(),
          decision.options().get(place).plain(),
          spans,
          words,
          isAsGood.keySet().stream().allMatch(option -> isAlike(at(option))));
    }

    /** The middle of each stride that has a value which is as good at one end only. */
    private List<Integer> gaps() {
      if (warningsOnly) {
        return List.of();
      }
      List<Integer> middles = new ArrayList<>();
      isAsGood
          .headMap(decision.numbers() - 1)
          .forEach(
              (option, good) -> {
                Map.Entry<Integer, Boolean> next =
                    Objects.requireNonNull(isAsGood.higherEntry(option));
                if (next.getKey() > option + 1 && !next.getValue().equals(good)) {
                  middles.add((option + next.getKey()) / 2);
                }
              });
      return middles;
    }

    private void look(IntStream wanted, boolean allClosely) {
      List<Integer> options =
          wanted.filter(option -> !isAsGood.containsKey(option)).boxed().toList();
      List<Candidate> close = options.stream().map(this::at).toList();
      if (!allClosely) {
        for (CaseEvaluator look : List.of(glance, firstLook, closeLook)) {
          close = look.possiblyWithin(margin(look), chosen, close);
        }
      }
      closeLook.simulate("", close);
      for (int option : options) {
        // Where the confirmation has tried the value, its figures are the ones that users see.
        CaseEvaluator by = choice.judge().knows(at(option)) ? choice.judge() : closeLook;
        isAsGood.put(option, option == place || (by.knows(at(option)) && isAsGood(option, by)));
        if (by.knows(at(option)) && option < decision.numbers()) {
          probes.put(option, probe(option, by));
        }
      }
    }

    /** What one point of the measure that is shown comes to in regret. */
    private double scale(CaseEvaluator by) {
      return allowFor == null ? 1 + by.regret(chosen).largest() : 1;
    }

    private double margin(CaseEvaluator by) {
      return Optimisation.WORTH_A_CHANGE * scale(by);
    }

    private Advice.Probe probe(int option, CaseEvaluator by) {
      Difference.Gap gap = by.regret(at(option)).largestLess(by.regret(chosen));
      return new Advice.Probe(
          value(option), gap.mean() / scale(by), gap.standardError() / scale(by));
    }

    private boolean isAsGood(int option, CaseEvaluator by) {
      PolicyResult result = by.result(0, at(option));
      double mostDown =
          (1 + Optimisation.WORTH_A_CHANGE) * by.result(0, chosen).unavailability().mean();
      return probe(option, by).change() <= Optimisation.WORTH_A_CHANGE
          && eligibility.allows(result)
          && limits.excess(limit -> result.figure(limit.figure()).mean()) == 0
          && (!choice.isByKnee() || result.unavailability().mean() <= mostDown);
    }

    private List<Advice.Span> spans() {
      List<Advice.Span> spans = new ArrayList<>();
      boolean open = false;
      for (Map.Entry<Integer, Boolean> entry : isAsGood.headMap(decision.numbers()).entrySet()) {
        double value = value(entry.getKey());
        if (entry.getValue()) {
          spans.add(new Advice.Span(open ? spans.remove(spans.size() - 1).low() : value, value));
        }
        open = entry.getValue();
      }
      return spans;
    }

    private Advice.Room room(List<Advice.Span> spans, boolean cliff, boolean linedUp) {
      List<Integer> drawn = every(DRAWN).filter(each -> !probes.containsKey(each)).boxed().toList();
      firstLook.simulate("", drawn.stream().map(this::at).toList());
      drawn.forEach(option -> probes.put(option, probe(option, firstLook)));
      double own = value(place);
      Advice.Span around =
          spans.stream().filter(s -> s.low() <= own && own <= s.high()).findFirst().orElseThrow();
      boolean noEffect = probes.values().stream().allMatch(probe -> probe.change() == 0);
      // No spares and one crew are as low as those go, so they are no edge of the search.
      boolean atFloor = own == 0 || (decision.unit().isEmpty() && own == 1);
      boolean neverIsTried =
          decision.options().stream().anyMatch(option -> option.yaml().equals("never"));
      boolean atTop = place == decision.numbers() - 1 && !(neverIsTried && isFlatBefore());
      boolean edge = !noEffect && decision.numbers() > 2 && (atTop || (place == 0 && !atFloor));
      return new Advice.Room(
          decision.path(),
          decision.unit(),
          own,
          around.low(),
          around.high(),
          cliff,
          linedUp,
          edge,
          noEffect,
          probes.values().stream().filter(probe -> Double.isFinite(probe.change())).toList());
    }

    /** Whether the value before the recommended one is as good, and so is never doing it. */
    private boolean isFlatBefore() {
      return isAsGood.getOrDefault(place - 1, false)
          && isAsGood.tailMap(decision.numbers()).containsValue(true);
    }

    /** The neighbours at which cost jumps. A slip that was allowed for needs no second look. */
    private List<Advice.Probe> jumps() {
      boolean allowedFor = allowFor != null && allowFor.slip() > 0 && decision.unit().equals("h");
      return Stream.of(place - 1, place + 1)
          .map(probes::get)
          .filter(Objects::nonNull)
          .filter(next -> !allowedFor && (!decision.unit().isEmpty() || decision.numbers() > 5))
          .filter(next -> Cliffs.isJump(value(place), next))
          .toList();
    }
  }
}
