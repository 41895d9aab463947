package dev.fettle.report.view.study;

import dev.fettle.base.Numbers;
import dev.fettle.report.page.Chart;
import dev.fettle.report.page.FigureFormat;
import dev.fettle.report.page.Part;
import dev.fettle.report.page.Plot;
import dev.fettle.result.figures.Figure;
import dev.fettle.result.study.Optimisation;
import java.util.List;

/** Shows how a search went, and why it stopped. */
final class SearchProgressView {
  private SearchProgressView() {}

  static Part section(Optimisation.Method search, FigureFormat words) {
    String stopped =
        switch (search.stopped()) {
          case "converged" -> "It stopped when the front no longer improved.";
          case "exhausted" -> "It tried them all.";
          case "interrupted" -> "It was interrupted, so better policies may exist.";
          default -> "It was stopped by its budget, so better policies may exist.";
        };
    List<Optimisation.Step> steps = search.convergence();
    double[] counts = Plot.values(steps, Optimisation.Step::evaluations);
    Chart.Axis tried = Chart.Axis.between("Policies tried", 0, search.evaluations());
    Part text =
        Part.Text.plain(
            "The "
                + search.method()
                + " search simulated "
                + Numbers.count(search.evaluations(), "different policy", "different policies")
                + " out of "
                + Numbers.significant(search.combinations(), search.combinations() < 1e7 ? 8 : 2)
                + " combinations, starting from "
                + search.fromPolicy()
                + ". "
                + stopped
                + " Today's policy was weighed against the best of them. The figures above come"
                + " from fresh histories that it never saw.");
    return steps.size() < 2
        ? Part.Section.of("The search", text)
        : Part.Section.of(
            "The search",
            text,
            Part.Group.columns(
                List.of(
                    Chart.of(
                            "Growth of the front",
                            tried,
                            Chart.Axis.between("Hypervolume (% of final)", 0, 100),
                            List.of(
                                Plot.of(
                                    "Hypervolume",
                                    Plot.Type.STEP,
                                    counts,
                                    Plot.values(steps, step -> 100 * step.hypervolume()))))
                        .high(220),
                    Chart.of(
                            "Least total cost so far",
                            tried,
                            Chart.Axis.fitted(words.heading(Figure.TOTAL_COST)),
                            List.of(
                                Plot.of(
                                    "Total cost",
                                    Plot.Type.STEP,
                                    counts,
                                    Plot.values(steps, Optimisation.Step::leastTotalCost))))
                        .high(220)
                        .noted("On the few histories of a first look."))));
  }
}
