package dev.fettle.report.view.answer;

import dev.fettle.report.page.Chart;
import dev.fettle.report.page.Part;
import dev.fettle.result.Outcome;
import dev.fettle.result.study.Optimisation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What follows a search's verdict, in the same order on the page and in the terminal. */
public record FirstScreen(Outcome.Terms terms, Optimisation found) {
  private static final String TRUST = "How far to trust it";

  /** The changes, their effects, the chart of the trade-off, and how far to trust them. */
  public Part part(Chart tradeOff) {
    Effects effects = new Effects(terms, found);
    List<Part> parts = new ArrayList<>(new ChangesTable(terms, found).parts());
    parts.add(effects.tiles());
    effects.limits().forEach(line -> parts.add(Part.Text.plain(line)));
    return layout(parts, tradeOff, new Trust(terms, found).lines());
  }

  public String text() {
    return new ChangesTable(terms, found).text()
        + "\n"
        + new Effects(terms, found).text()
        + trustAsText(new Trust(terms, found).lines());
  }

  /** Ends a first screen with its chart, and beside that the lines on how far to trust it. */
  public static Part layout(List<Part> first, Chart chart, List<String> trust) {
    Part last =
        Part.Group.columns(
            List.of(chart.high(300), Part.Section.of(TRUST, new Part.Bullets(trust, ""))));
    return new Part.Group("answer", "", Stream.concat(first.stream(), Stream.of(last)).toList());
  }

  /** The lines on how far to trust an answer, for the terminal. */
  public static String trustAsText(List<String> lines) {
    return lines.stream()
        .map(line -> "  - " + line + "\n")
        .collect(Collectors.joining("", "\n" + TRUST + ":\n", ""));
  }
}
