package dev.fettle.report.view;

import dev.fettle.result.figures.Details;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** How the copies of a component are named and chosen in a report. */
public final class Copies {
  private static final Pattern NUMBERED = Pattern.compile("(?s).* #(\\d{1,9})");

  private Copies() {}

  /** The name of a row that adds the copies up, such as "pump × 3". */
  static String label(Details.Account component) {
    return component.name() + (component.count() == 1 ? "" : " × " + component.count());
  }

  /** Which copy a trace means by a name such as "pump #2"; 1 for a component without copies. */
  public static int number(String name) {
    Matcher numbered = NUMBERED.matcher(name);
    return numbered.matches() ? Integer.parseInt(numbered.group(1)) : 1;
  }

  /**
   * At most so many of a trace's items, in their order. Later copies are left out first, so that
   * one component with many copies does not crowd the others out.
   */
  public static <T> List<T> atMost(int most, List<T> items, Function<T, String> component) {
    return IntStream.range(0, items.size())
        .boxed()
        .sorted(Comparator.comparingInt(i -> number(component.apply(items.get(i)))))
        .limit(most)
        .sorted()
        .map(items::get)
        .toList();
  }
}
