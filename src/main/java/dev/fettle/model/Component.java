package dev.fettle.model;

import dev.fettle.failure.FailureModel;
import dev.fettle.failure.MeasuredWear;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A part of the plant that fails and is maintained as one.
 *
 * @param count how many independent copies of it the plant has
 * @param actions lightest first
 * @param onFailure the repair after a failure whose mode has none of its own; null for none
 */
public record Component(
    String name,
    int count,
    List<FailureMode> modes,
    double initialAge,
    List<Inspection> inspections,
    List<Job> actions,
    @Nullable Job onFailure) {
  /**
   * One way to fail. A hidden failure is not known until it is looked for.
   *
   * @param onFailure null if the component's repair applies
   * @param initialState the state in which it is found at the start; -1 if that is not known
   * @param lastTested how long before the start it was last known to work; NaN if that is not given
   */
  public record FailureMode(
      String name,
      FailureModel model,
      boolean hidden,
      @Nullable Job onFailure,
      int initialState,
      double lastTested) {
    /** A mode that starts new, and has no repair of its own. */
    public FailureMode(String name, FailureModel model, boolean hidden) {
      this(name, model, hidden, null, -1, Double.NaN);
    }

    /** This mode with another model and another last test. */
    public FailureMode with(FailureModel other, double tested) {
      return new FailureMode(name, other, hidden, onFailure, initialState, tested);
    }

    /** The study path of the keys that wire its rules, given that of the mode. */
    public String pathOfRules(String own) {
      return model instanceof MeasuredWear ? own + ".pace" : own;
    }
  }

  /**
   * One way to look at the component.
   *
   * @param falseAlarm the chance that a mode in its first state is reported in its second
   * @param finds the indices of the modes that it can see
   * @param measurementErrors for each mode, the standard deviation of a reading of its level
   */
  public record Inspection(
      Job job,
      double missProbability,
      double falseAlarm,
      List<Integer> finds,
      List<Double> measurementErrors) {}

  /** The repair after a failure by a mode; null if there is none. */
  public @Nullable Job repairOf(int mode) {
    Job own = modes.get(mode).onFailure();
    return own == null ? onFailure : own;
  }

  /** Whether a failure is repaired, whichever its mode. */
  public boolean isAlwaysRepaired() {
    return IntStream.range(0, modes.size()).allMatch(mode -> repairOf(mode) != null);
  }

  /** The component's repair and those of its modes. */
  public Stream<Job> repairs() {
    return Stream.concat(
        Stream.ofNullable(onFailure),
        modes.stream().map(FailureMode::onFailure).filter(Objects::nonNull));
  }

  public Stream<Job> jobs() {
    return Stream.concat(
        Stream.concat(inspections.stream().map(Inspection::job), actions.stream()), repairs());
  }

  public boolean hasHiddenMode() {
    return modes.stream().anyMatch(FailureMode::hidden);
  }

  /** The name of one copy, counted from 0. */
  public String nameOf(int copy) {
    return count == 1 ? name : name + " #" + (copy + 1);
  }

  /** The time before the start in which a mode may have failed unseen. An age limits it. */
  public double untested(int mode) {
    double tested = modes.get(mode).lastTested();
    if (!modes.get(mode).hidden() || Double.isNaN(tested)) {
      return 0;
    }
    return initialAge > 0 ? Math.min(initialAge, tested) : tested;
  }

  /** The longest such time among its modes. */
  public double longestUntested() {
    return IntStream.range(0, modes.size()).mapToDouble(this::untested).max().orElse(0);
  }

  /** This component with other failure modes. */
  public Component withModes(List<FailureMode> others) {
    return new Component(name, count, others, initialAge, inspections, actions, onFailure);
  }
}
