package dev.fettle.fuzzy.formats.text;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Problem;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;

/** The lines of a file that is being translated, and the problems found in them. */
public final class Source {
  private static final int MOST_ERRORS = 100;
  private static final int LONGEST_QUOTED_LINE = 2000;

  private final String file;
  private final List<String> lines;
  private final Set<Problem> problems = new LinkedHashSet<>();
  private int errors;

  public Source(String file, String text) {
    this.file = file;
    lines = text.lines().toList();
  }

  /** The start of the file, as the place of a problem that has no line of its own. */
  public Phrase start() {
    return new Phrase("", new Location(file, 1, 1));
  }

  /**
   * The lines that are not empty, without their comments.
   *
   * @param commentStart gives the offset of a line's comment, or -1
   */
  public List<Phrase> lines(ToIntFunction<String> commentStart) {
    List<Phrase> kept = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      String text = lines.get(i).replaceAll("[\\h\\v\\uFEFF]", " ");
      int comment = commentStart.applyAsInt(text);
      Phrase line =
          new Phrase(text, new Location(file, i + 1, 1))
              .part(0, comment < 0 ? text.length() : comment);
      if (!line.text().isEmpty()) {
        kept.add(line);
      }
    }
    return kept;
  }

  /** Does one step of the reading. If that is refused, the reason is kept and reading goes on. */
  public void attempt(Runnable step) {
    try {
      if (errors < MOST_ERRORS) {
        step.run();
      }
    } catch (InputException refused) {
      report(refused);
    }
  }

  public void report(InputException refused) {
    if (errors < MOST_ERRORS) {
      refused.problems().forEach(this::add);
    }
  }

  public void warn(String kind, Phrase place, String message) {
    add(Problem.warning(kind, place.at(), message));
  }

  public void add(Problem problem) {
    int index = problem.at().line() - 1;
    String line = index < lines.size() ? lines.get(index) : "";
    problems.add(
        line.length() > LONGEST_QUOTED_LINE
            ? problem
            : problem.withSourceLine(line.stripTrailing()));
    errors += problem.isError() ? 1 : 0;
  }

  public boolean hasErrors() {
    return errors > 0;
  }

  public List<Problem> problems() {
    return problems.stream().sorted(Problem.byPlace()).toList();
  }
}
