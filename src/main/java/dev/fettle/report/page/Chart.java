package dev.fettle.report.page;

import dev.fettle.base.words.TimeUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What to draw, in the units of its labels. {@code charts.js} draws it.
 *
 * @param height in pixels
 * @param sharesAxis whether it zooms and points together with the page's other such charts
 */
public record Chart(
    String title,
    String note,
    Axis x,
    Axis y,
    List<Plot> plots,
    List<Mark> marks,
    int height,
    boolean sharesAxis)
    implements Part {
  public static Chart of(String title, Axis x, Axis y, List<Plot> plots) {
    return new Chart(title, "", x, y, plots, List.of(), 280, false);
  }

  public Chart noted(String text) {
    return new Chart(title, text, x, y, plots, marks, height, sharesAxis);
  }

  public Chart marked(List<Mark> lines) {
    return new Chart(title, note, x, y, plots, lines, height, sharesAxis);
  }

  public Chart high(int pixels) {
    return new Chart(title, note, x, y, plots, marks, pixels, sharesAxis);
  }

  /** Whether its x axis is a clock or an age, in hours. */
  public boolean runsOverHours() {
    return x.label.matches("(Time|Age) \\(h\\)");
  }

  /** The same chart with the hours of its x axis in another unit. */
  public Chart inUnit(TimeUnit unit) {
    Axis axis =
        new Axis(
            x.label.replaceFirst("\\(h\\)$", "(" + unit.plural() + ")"),
            x.names,
            unit.count(x.min),
            unit.count(x.max),
            x.log,
            x.paper);
    return new Chart(
        title,
        note,
        axis,
        y,
        plots.stream().map(plot -> plot.withX(unit::count)).toList(),
        marks.stream()
            .map(
                mark ->
                    mark.axis.equals("x")
                        ? new Mark("x", unit.count(mark.from), unit.count(mark.to), mark.label)
                        : mark)
            .toList(),
        height,
        sharesAxis);
  }

  public Chart stacked(int pixels) {
    return new Chart(title, note, x, y, plots, marks, pixels, true);
  }

  /** An axis. With {@code names}, values are indices into them. NaN leaves an end to the data. */
  public record Axis(
      String label,
      List<String> names,
      double min,
      double max,
      boolean log,
      @Nullable String paper) {
    /** From 0, unless the data is negative. */
    public static Axis of(String label) {
      return new Axis(label, List.of(), 0, Double.NaN, false, null);
    }

    /** Just wide enough for the data. */
    public static Axis fitted(String label) {
      return between(label, Double.NaN, Double.NaN);
    }

    public static Axis between(String label, double min, double max) {
      return new Axis(label, List.of(), min, max, false, null);
    }

    public static Axis logarithmic(String label) {
      return new Axis(label, List.of(), Double.NaN, Double.NaN, true, null);
    }

    /** A y axis of percentages, on the probability paper {@code weibull} or {@code normal}. */
    public static Axis onPaper(String label, String paper, double min, double max) {
      return new Axis(label, List.of(), min, max, false, paper);
    }

    public static Axis named(String label, List<String> names) {
      return new Axis(label, names, Double.NaN, Double.NaN, false, null);
    }

    public static Axis time(double mission) {
      return between("Time (h)", 0, mission);
    }
  }

  /**
   * A line across the chart at a value of axis x or y or, if {@code to} is larger, a shaded
   * stretch.
   */
  public record Mark(String axis, double from, double to, String label) {
    public static Mark line(String axis, double value, String label) {
      return new Mark(axis, value, value, label);
    }
  }
}
