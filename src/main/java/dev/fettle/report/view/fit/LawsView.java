package dev.fettle.report.view.fit;

import dev.fettle.base.Numbers;
import dev.fettle.report.page.Chart;
import dev.fettle.report.page.Csv;
import dev.fettle.report.page.FigureFormat;
import dev.fettle.report.page.Listing;
import dev.fettle.report.page.Part;
import dev.fettle.report.page.Plot;
import dev.fettle.result.study.Fits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Shows fitted life laws against their records. */
record LawsView(Fits fits) {
  private Fits.Fit best() {
    return fits.fits().get(0);
  }

  static String parameters(Map<String, Double> values) {
    return values.entrySet().stream()
        .map(p -> p.getKey() + " " + Numbers.rounded(p.getValue(), 4))
        .collect(Collectors.joining(", "));
  }

  private static String test(Fits.@Nullable ChiSquare test) {
    return test == null
        ? ""
        : Numbers.significant(test.statistic(), 3)
            + ", df "
            + test.degreesOfFreedom()
            + ", p "
            + Numbers.significant(test.pValue(), 2);
  }

  private static Listing.Cell hundredths(double value) {
    return Listing.Cell.of(Numbers.supported(value, 0.05), value);
  }

  private Listing ranking() {
    int columns = fits.fits().stream().anyMatch(fit -> fit.chiSquare() != null) ? 7 : 6;
    return Listing.of(
        "",
        List.of("Law", "Parameters", "Log-likelihood", "AIC", "Mean life", "B10", "Chi-square")
            .subList(0, columns),
        fits.fits().stream()
            .map(
                fit ->
                    new Listing.Row(
                        List.of(
                                Listing.Cell.of(
                                    fit.model() + (fit.converged() ? "" : " (not converged)")),
                                Listing.Cell.of(parameters(fit.parameters())),
                                hundredths(fit.logLikelihood()),
                                hundredths(fit.aic()),
                                Listing.Cell.of(fit.meanLife(), 3),
                                Listing.Cell.of(fit.b10(), 3),
                                Listing.Cell.of(test(fit.chiSquare())))
                            .subList(0, columns),
                        "",
                        fit.equals(best())))
            .toList());
  }

  private String verdict() {
    List<String> close =
        fits.fits().stream()
            .skip(1)
            .filter(fit -> fit.converged() && fit.aic() - best().aic() < 2)
            .map(Fits.Fit::model)
            .toList();
    if (!best().converged()) {
      return "No fit converged: these records do not determine "
          + (fits.fits().size() > 1 ? "any of the laws." : "this law.");
    }
    return fits.fits().size() == 1
        ? "The " + best().model() + " law, by maximum likelihood."
        : "The "
            + best().model()
            + " law has the lowest AIC."
            + (close.isEmpty()
                ? ""
                : " The records cannot tell it from "
                    + String.join(" or ", close)
                    + " (within 2).");
  }

  private Listing intervals(List<Fits.Fit> which) {
    return Listing.of(
        "Parameters",
        List.of("Law", "Parameter", "Estimate", "95% from", "to"),
        which.stream()
            .flatMap(
                fit ->
                    fit.parameters().entrySet().stream()
                        .map(
                            p -> {
                              List<Double> ends =
                                  fit.intervals()
                                      .getOrDefault(p.getKey(), List.of(Double.NaN, Double.NaN));
                              return Listing.Row.of(
                                  Listing.Cell.of(fit.model()),
                                  Listing.Cell.of(p.getKey()),
                                  Listing.Cell.of(p.getValue(), 4),
                                  Listing.Cell.of(ends.get(0), 3),
                                  Listing.Cell.of(ends.get(1), 3));
                            }))
            .toList());
  }

  static Listing.Cell count(long count) {
    return Listing.Cell.of(Numbers.readable((double) count), (double) count);
  }

  /** A value with its interval, which may be null or empty. */
  static Listing.Row row(String name, double value, @Nullable List<Double> interval) {
    boolean none = interval == null || interval.isEmpty();
    List<Double> ends = none ? List.of(Double.NaN, Double.NaN) : Objects.requireNonNull(interval);
    return Listing.Row.of(
        Listing.Cell.of(name),
        Listing.Cell.of(value, 4),
        Listing.Cell.of(ends.get(0), 3),
        Listing.Cell.of(ends.get(1), 3));
  }

  private String b10() {
    Fits.Bounds bounds = best().bounds();
    return bounds == null
        ? ""
        : " Its 95% interval for the "
            + best().model()
            + " law is from "
            + Numbers.significant(bounds.b10().get(0), 3)
            + " to "
            + Numbers.significant(bounds.b10().get(1), 3)
            + ".";
  }

  String summary() {
    StringBuilder text =
        new StringBuilder(ranking().asText(10))
            .append("\n  ")
            .append(verdict())
            .append("\n\n")
            .append(intervals(List.of(best())).asText(10));
    fits.estimators().stream()
        .filter(e -> !e.parameters().isEmpty())
        .forEach(
            e ->
                text.append("\n  Chalabi's ")
                    .append(e.name().replace('_', '-'))
                    .append(" estimate: ")
                    .append(parameters(e.parameters())));
    return text.toString().stripTrailing();
  }

  /** Without {@code inFull}, only the best law has its parameters listed. */
  List<Part> parts(boolean inFull) {
    List<Part> parts =
        new ArrayList<>(
            List.of(
                Part.Section.of(
                    "Which law fits",
                    new Part.Text(verdict(), "lead"),
                    ranking(),
                    Part.Text.note(
                        "A lower AIC is better. B10 is the age by which a tenth have failed."
                            + b10())),
                Part.Section.of("Against the records", Part.Group.columns(charts())),
                Part.Section.of(
                    "How well they are known", intervals(inFull ? fits.fits() : List.of(best())))));
    if (inFull && !fits.estimators().isEmpty()) {
      parts.add(
          Part.Section.of(
              "Chalabi's own estimators",
              Listing.of(
                  "",
                  List.of("Estimator", "Parameters", "Log-likelihood", "Chi-square", "Note"),
                  fits.estimators().stream()
                      .map(
                          e ->
                              Listing.Row.of(
                                  Listing.Cell.of(e.name().replace('_', '-')),
                                  Listing.Cell.of(parameters(e.parameters())),
                                  hundredths(e.logLikelihood()),
                                  Listing.Cell.of(test(e.chiSquare())),
                                  Listing.Cell.of(e.note())))
                      .toList()),
              Part.Text.note(
                  "They are shown for comparison with the paper. Maximum likelihood makes better"
                      + " use of the records.")));
    }
    return parts;
  }

  private List<Plot> plots(
      Fits.Observed seen, DoubleUnaryOperator ofSeen, Function<Fits.Fit, double[]> ofFit) {
    BiFunction<double[], double[], int[]> drawn =
        (x, y) -> IntStream.range(0, x.length).filter(i -> Double.isFinite(y[i])).toArray();
    BiFunction<int[], double[], double[]> pick =
        (rows, values) -> Arrays.stream(rows).mapToDouble(i -> values[i]).toArray();
    double[] observed = Arrays.stream(seen.value()).map(ofSeen).toArray();
    int[] rows = drawn.apply(seen.time(), observed);
    List<Plot> plots = new ArrayList<>();
    for (Fits.Fit fit : fits.fits()) {
      double[] values = ofFit.apply(fit);
      int[] own = drawn.apply(fits.times(), values);
      plots.add(
          Plot.of(
              fit.model(),
              fit.equals(best()) ? Plot.Type.LINE : Plot.Type.DASHED,
              pick.apply(own, fits.times()),
              pick.apply(own, values)));
    }
    if (rows.length > 0) {
      plots.add(
          Plot.of(
                  "records",
                  Plot.Type.POINTS,
                  pick.apply(rows, seen.time()),
                  pick.apply(rows, observed))
              .coloured("dark"));
    }
    return plots;
  }

  private List<Part> charts() {
    String age = FigureFormat.withUnit("Age", fits.unit());
    boolean grouped = best().chiSquare() != null;
    List<Chart> others =
        List.of(
            Chart.of(
                "Reliability",
                Chart.Axis.of(age),
                Chart.Axis.fitted("Still working (%)"),
                plots(
                    fits.observed(),
                    r -> 100 * r,
                    fit ->
                        Arrays.stream(fit.cumulativeHazard())
                            .map(h -> 100 * StrictMath.exp(-h))
                            .toArray())),
            Chart.of(
                "Hazard",
                Chart.Axis.of(age),
                Chart.Axis.of(fits.unit().isEmpty() ? "Per unit of time" : "Per " + fits.unit()),
                plots(grouped ? fits.rates() : Fits.Observed.NONE, r -> r, Fits.Fit::hazard)));
    return Stream.<Part>concat(new ProbabilityPaper(fits).charts().stream(), others.stream())
        .toList();
  }

  Csv parameterTable() {
    Csv table =
        new Csv(
            List.of(
                "model",
                "converged",
                "log_likelihood",
                "aic",
                "parameter",
                "estimate",
                "standard_error",
                "low",
                "high"));
    fits.fits()
        .forEach(
            fit ->
                fit.parameters()
                    .forEach(
                        (name, value) ->
                            table.add(
                                fit.model(),
                                fit.converged(),
                                fit.logLikelihood(),
                                fit.aic(),
                                name,
                                value,
                                fit.standardErrors().getOrDefault(name, Double.NaN),
                                fit.intervals()
                                    .getOrDefault(name, List.of(Double.NaN, Double.NaN)))));
    return table;
  }

  Map<String, Csv> tables() {
    Csv observed = new Csv(List.of("time", "reliability"));
    IntStream.range(0, fits.observed().time().length)
        .forEach(i -> observed.add(fits.observed().time()[i], fits.observed().value()[i]));
    return Map.of("fits.csv", parameterTable(), "observed.csv", observed);
  }
}
