package dev.fettle.base;

import java.util.List;
import java.util.stream.Collectors;

/** The one way to refuse a user's input. Its message is ready to be shown. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int MOST_SHOWN = 50;

  private final transient List<Problem> problems;

  public InputException(List<Problem> problems) {
    super(describe(problems));
    this.problems = List.copyOf(problems);
  }

  public InputException(Location at, String message) {
    this(List.of(Problem.error("invalid", at, message)));
  }

  public List<Problem> problems() {
    return problems;
  }

  private static String describe(List<Problem> problems) {
    String shown =
        problems.stream()
            .limit(MOST_SHOWN)
            .map(p -> p.headline() + p.excerpt())
            .collect(Collectors.joining("\n"));
    int more = problems.size() - MOST_SHOWN;
    return more > 0 ? shown + "\n... and " + more + " more" : shown;
  }
}
