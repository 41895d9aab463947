package dev.fettle.input.tree;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Problem;
import dev.fettle.failure.physics.Worksheet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What one reading of a study finds: its mistakes, its warnings and the numbers that it holds.
 *
 * <p>A reader wraps each independent step in {@link #attempt} or {@link #check}. A step that fails
 * leaves its mistakes here, and the next step still runs. A step that needs the result of a failed
 * one gives up with {@link #alreadyReported}. At the end, {@link #complete} throws all the
 * mistakes.
 */
public final class ReadLog {
  public final Set<Problem> warnings = new LinkedHashSet<>();
  public final Map<String, Quantity> quantities = new LinkedHashMap<>();

  /**
   * The paths of the quantities that are written as bare numbers, and of the fuzzy modes that name
   * no unit of time.
   */
  public final Set<String> withoutUnit = new HashSet<>();

  /** Where each failure mode and each condition is written, by its path. */
  public final Map<String, Location> definitions = new HashMap<>();

  public final Map<String, List<Worksheet.Line>> workings = new HashMap<>();

  /** For each condition that physical models read, the bounds that they put on it. */
  public final Map<String, Set<Bound>> conditionBounds = new HashMap<>();

  /** The conditions that no failure mode reads, with the place of each one's name. */
  public final Map<String, Location> unreadConditions = new LinkedHashMap<>();

  /** Whether a condition is drawn at random. */
  public boolean random;

  /** Whether a failure model has taken a value from the policy. */
  public boolean followsPolicy;

  private final Set<Problem> mistakes = new LinkedHashSet<>();
  private final Set<Location> places = new HashSet<>();
  private int failures;

  /** Ends a step without a message, because another message already names the cause. */
  public static InputException alreadyReported() {
    return new InputException(List.of());
  }

  /** Records mistakes. The same message at the same place is kept once. */
  public void report(InputException refused) {
    failures++;
    for (Problem problem : refused.problems()) {
      mistakes.add(problem);
      places.add(problem.at());
    }
  }

  /** The result of a step, or nothing if the step fails. */
  public <T> Optional<T> attempt(Supplier<@Nullable T> step) {
    try {
      return Optional.ofNullable(step.get());
    } catch (InputException refused) {
      report(refused);
      return Optional.empty();
    }
  }

  /** Runs a step that has no result, and records its mistakes. */
  public void check(Runnable step) {
    try {
      step.run();
    } catch (InputException refused) {
      report(refused);
    }
  }

  /** The number of steps that have failed so far. */
  public int failures() {
    return failures;
  }

  public boolean hasMistakeAt(Location at) {
    return places.contains(at);
  }

  public List<Problem> mistakes() {
    return List.copyOf(mistakes);
  }

  /** Takes back the mistakes that only repeat another one. */
  public void withdraw(Predicate<Problem> repeated) {
    mistakes.removeIf(repeated);
  }

  /** Runs the last step of a reading, and throws every mistake if there has been any. */
  public <T> T complete(Supplier<T> step) {
    try {
      T result = step.get();
      if (failures == 0) {
        return result;
      }
    } catch (InputException refused) {
      report(refused);
    }
    throw new InputException(mistakes());
  }
}
