package dev.fettle.report.view.study;

import dev.fettle.base.Units;
import dev.fettle.report.page.Chart;
import dev.fettle.report.page.Plot;
import dev.fettle.result.study.Trace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The charts of measured wear in a trace. */
final class WearCharts {
  private WearCharts() {}

  /** The pace if it changes, and the level with its thresholds, its readings and its failures. */
  static List<Chart> of(Trace trace, Trace.Readings mode, Trace.Wear wear, Chart.Axis time) {
    List<Chart> charts = new ArrayList<>();
    if (Arrays.stream(wear.pace()).distinct().count() > 1) {
      Plot pace = Plot.of("Pace", Plot.Type.STEP, mode.time(), wear.pace());
      charts.add(Chart.of("Pace", time, Chart.Axis.of("Factor"), List.of(pace)).stacked(150));
    }
    List<Trace.Event> failures =
        trace.events().stream()
            .filter(
                e ->
                    e.kind().equals("failure")
                        && e.component().equals(mode.component())
                        && mode.mode().equals(e.mode()))
            .toList();
    List<Plot> plots =
        Stream.of(
                Plot.of("Level", Plot.Type.LINE, mode.time(), wear.level()).coloured(0),
                Plot.of("Measured", Plot.Type.POINTS, wear.measuredAt(), wear.measured())
                    .coloured(4),
                Plot.of(
                        "Failure",
                        Plot.Type.POINTS,
                        Plot.values(failures, Trace.Event::time),
                        Plot.values(failures, e -> wear.failsAt()))
                    .coloured(1))
            .filter(plot -> plot.x().length > 0)
            .toList();
    List<Chart.Mark> marks = new ArrayList<>();
    for (int s = 1; s < wear.thresholds().length; s++) {
      marks.add(Chart.Mark.line("y", wear.thresholds()[s], mode.states().get(s)));
    }
    marks.add(Chart.Mark.line("y", wear.failsAt(), "fails"));
    double highest =
        plots.stream().flatMapToDouble(plot -> Arrays.stream(plot.y())).max().orElse(0);
    Chart.Axis levels =
        Chart.Axis.between(
            "Level",
            0,
            highest > 1.1 * wear.failsAt() ? Double.NaN : Units.tidy(1.1 * wear.failsAt()));
    charts.add(
        Chart.of("Level of wear", time, levels, plots)
            .marked(marks)
            .stacked(300)
            .noted(
                trace.history() == null
                    ? "Without failures, the level keeps to its mean growth. Trace a history to see"
                        + " a random path."
                    : ""));
    return charts;
  }
}
