package dev.fettle.report.view.fit;

import dev.fettle.report.page.Chart;
import dev.fettle.report.page.FigureFormat;
import dev.fettle.report.page.Plot;
import dev.fettle.result.study.Fits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Plots the records and the laws on probability paper, with bounds on the best law. */
record ProbabilityPaper(Fits fits) {
  /** Weibull paper, and the paper of the lognormal or normal law if one of them was fitted. */
  List<Chart> charts() {
    String age = FigureFormat.withUnit("Age", fits.unit());
    List<String> models = fits.fits().stream().map(Fits.Fit::model).toList();
    List<Chart> charts = new ArrayList<>();
    if (models.contains("normal")) {
      charts.add(chart("Normal", Chart.Axis.fitted(age), "normal"));
    } else if (!models.equals(List.of("lognormal"))) {
      charts.add(chart("Weibull", Chart.Axis.logarithmic(age), "weibull"));
    }
    if (models.contains("lognormal")) {
      charts.add(chart("Lognormal", Chart.Axis.logarithmic(age), "normal"));
    }
    return charts;
  }

  private static double percentFailed(double cumulativeHazard) {
    return -100 * StrictMath.expm1(-cumulativeHazard);
  }

  private Chart chart(String law, Chart.Axis ages, String paper) {
    double[] seen = Plot.percent(fits.positions().value());
    DoubleSummaryStatistics range =
        Arrays.stream(seen).filter(share -> share > 0 && share < 100).summaryStatistics();
    double least =
        range.getCount() == 0
            ? 1
            : StrictMath.pow(10, Math.floor(StrictMath.log10(range.getMin() / 1.5)));
    double most =
        range.getCount() == 0 || range.getMax() > 98
            ? Math.max(99.9, Math.min(99.999, range.getMax()))
            : range.getMax() > 30 ? 99 : range.getMax() > 8 ? 90 : range.getMax() > 1 ? 50 : 10;
    List<Plot> plots = new ArrayList<>();
    Fits.Fit best = fits.fits().get(0);
    for (Fits.Fit fit : fits.fits()) {
      plots.add(curve(fit, fit.equals(best)).coloured(plots.size()));
    }
    int[] shown =
        IntStream.range(0, seen.length).filter(i -> seen[i] > 0 && seen[i] < 100).toArray();
    plots.add(
        Plot.of(
                "records",
                Plot.Type.POINTS,
                pick(shown, fits.positions().time()),
                pick(shown, seen))
            .coloured("dark"));
    return Chart.of(
            law + " paper", ages, Chart.Axis.onPaper("Failed (%)", paper, least, most), plots)
        .high(380)
        .noted(
            "A "
                + (law.equals("Weibull") ? law : law.toLowerCase(Locale.ROOT))
                + " law is a straight line here."
                + (best.bounds() == null
                    ? ""
                    : " The band is the 95% interval of the "
                        + best.model()
                        + " law at each age."));
  }

  private Plot curve(Fits.Fit fit, boolean best) {
    double[] times = fits.times();
    Fits.Bounds bounds = fit.bounds();
    int[] shown =
        IntStream.range(0, times.length)
            .filter(i -> times[i] > 0 && fit.cumulativeHazard()[i] > 0)
            .filter(i -> bounds == null || Arrays.binarySearch(bounds.time(), times[i]) >= 0)
            .toArray();
    Plot plot =
        Plot.of(
            fit.model(),
            best ? Plot.Type.LINE : Plot.Type.DASHED,
            pick(shown, times),
            percents(shown, fit.cumulativeHazard()));
    if (bounds == null) {
      return plot;
    }
    int[] places =
        Arrays.stream(shown).map(i -> Arrays.binarySearch(bounds.time(), times[i])).toArray();
    return plot.between(percents(places, bounds.low()), percents(places, bounds.high()));
  }

  private static double[] pick(int[] places, double[] values) {
    return Arrays.stream(places).mapToDouble(i -> values[i]).toArray();
  }

  private static double[] percents(int[] places, double[] cumulativeHazards) {
    return Arrays.stream(pick(places, cumulativeHazards))
        .map(ProbabilityPaper::percentFailed)
        .toArray();
  }
}
