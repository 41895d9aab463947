package dev.fettle.report.view.fit;

import dev.fettle.base.Numbers;
import dev.fettle.report.page.Chart;
import dev.fettle.report.page.FigureFormat;
import dev.fettle.report.page.Listing;
import dev.fettle.report.page.Part;
import dev.fettle.report.page.Plot;
import dev.fettle.result.fit.Repairs;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Shows the power-law process, the test for trend, and what repairs do to the age. */
record RepairsView(Repairs repairs, String unit) {
  private static final double SIGNIFICANT = 0.05;
  private static final int CURVE_POINTS = 100;

  private String trend() {
    Repairs.Trend trend = repairs.trend();
    if (trend == null) {
      return "There are too few failures to test for a trend.";
    }
    return (trend.pValue() >= SIGNIFICANT
            ? "The failures show no clear trend with age"
            : trend.statistic() > 0
                ? "Failures come more often with age"
                : "Failures come less often with age")
        + " (Laplace's test, p "
        + (trend.pValue() < 0.001 ? "below 0.001" : Numbers.significant(trend.pValue(), 2))
        + ").";
  }

  private String verdict() {
    return switch (repairs.verdict()) {
      case AS_GOOD_AS_NEW -> "Repairs look as good as new.";
      case AS_BAD_AS_OLD -> "Repairs look as bad as old.";
      case IN_BETWEEN -> "Repairs look better than old, but worse than new.";
      case CANNOT_TELL ->
          "The records cannot tell whether repairs are as good as new or as bad as old. The lines"
              + " for a study take the likelier, "
              + (repairs.law() == null ? "as good as new." : "as bad as old.");
    };
  }

  private String consequence() {
    return repairs.law() == null
        ? ""
        : "So a study needs the Weibull law of the asset's own age, and not a law of the times"
            + " between failures.";
  }

  private Listing listing() {
    Repairs.AgeFactor factor = repairs.ageFactor();
    return Listing.of(
        "",
        List.of("Repairs", "Estimate", "95% from", "to"),
        List.of(
            LawsView.row("power-law shape", repairs.shape(), repairs.intervals().get("shape")),
            LawsView.row("power-law scale", repairs.scale(), repairs.intervals().get("scale")),
            LawsView.row(
                "age factor",
                hundredths(factor.estimate()),
                List.of(hundredths(factor.low()), hundredths(factor.high())))));
  }

  private static double hundredths(double share) {
    return share < 0.02 ? Math.round(share * 1e4) / 1e4 : Math.round(share * 100) / 100.0;
  }

  String summary() {
    return listing().asText(10)
        + "\n"
        + (trend() + "\n" + verdict() + "\n" + consequence()).strip().indent(2);
  }

  Part section() {
    Repairs.Curve curve = repairs.curve();
    double last = curve.time()[curve.time().length - 1];
    double[] ages =
        IntStream.rangeClosed(0, CURVE_POINTS).mapToDouble(i -> last * i / CURVE_POINTS).toArray();
    return Part.Section.of(
        "Repeated failures",
        new Part.Text((trend() + " " + verdict() + " " + consequence()).strip(), "lead"),
        listing(),
        Part.Text.note(
            "In the power-law process, an asset expects (age / scale)^shape failures by an age. The"
                + " age factor is the share of the age that a repair leaves: 0 is as good as new,"
                + " and 1 is as bad as old. This rests on "
                + Numbers.count(repairs.failures(), "failure", "failures")
                + " at known ages."),
        Chart.of(
                "Failures so far",
                Chart.Axis.of(FigureFormat.withUnit("Age", unit)),
                Chart.Axis.of("Failures per asset"),
                List.of(
                    Plot.of("records", Plot.Type.STEP, curve.time(), curve.mean())
                        .between(curve.low(), curve.high())
                        .coloured("dark"),
                    Plot.of(
                            "power-law process",
                            Plot.Type.LINE,
                            ages,
                            Arrays.stream(ages)
                                .map(age -> StrictMath.pow(age / repairs.scale(), repairs.shape()))
                                .toArray())
                        .coloured(0)))
            .noted(
                "The curve bends upwards if failures come more often with age. The band is the"
                    + " records' 95% interval."));
  }
}
