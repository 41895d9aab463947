package dev.fettle.report.view.fit;

import dev.fettle.base.Numbers;
import dev.fettle.report.page.Chart;
import dev.fettle.report.page.Csv;
import dev.fettle.report.page.FigureFormat;
import dev.fettle.report.page.Listing;
import dev.fettle.report.page.Part;
import dev.fettle.report.page.Plot;
import dev.fettle.report.view.View;
import dev.fettle.result.fit.WearGrowth;
import dev.fettle.result.study.Fits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/** Shows a gamma process against the readings of wear that it was fitted to. */
record WearView(Fits fits, WearGrowth wear) implements View {
  private Fits.Fit fit() {
    return fits.fits().get(0);
  }

  @Override
  public String subtitle() {
    return Numbers.count(wear.readings(), "reading", "readings")
        + " of "
        + Numbers.count(fits.units(), "unit", "units")
        + FitView.timesIn(fits.unit());
  }

  private Listing listing() {
    List<Listing.Row> rows = new ArrayList<>();
    fit()
        .parameters()
        .forEach(
            (name, value) ->
                rows.add(
                    LawsView.row(
                        name.equals("shape")
                            ? "shape per " + (fits.unit().isEmpty() ? "unit of time" : fits.unit())
                            : name,
                        value,
                        fit().intervals().get(name))));
    if (!Double.isNaN(wear.exponent())) {
      rows.add(LawsView.row("exponent of the age", wear.exponent(), wear.exponentInterval()));
    }
    if (!Double.isNaN(wear.measurementError())) {
      rows.add(LawsView.row("error of a reading", wear.measurementError(), null));
    }
    return Listing.of("", List.of("Gamma process", "Estimate", "95% from", "to"), rows);
  }

  private String verdict() {
    return Double.isNaN(wear.exponent())
        ? "The growth is taken to be steady."
        : wear.steady()
            ? "The growth looks steady: the readings allow an exponent of 1."
            : "The growth is not steady: it "
                + (wear.exponent() > 1 ? "speeds up" : "slows down")
                + " with age.";
  }

  private String life() {
    return Double.isNaN(wear.failsAt())
        ? "Give the reading at which a unit fails with --fails-at, to get its life and a complete"
            + " line."
        : "The mean life is "
            + time(fit().meanLife())
            + ", and a tenth have failed by "
            + time(fit().b10())
            + ".";
  }

  private String time(double value) {
    return (Numbers.significant(value, 3)
            + " "
            + fits.unit()
            + (fits.unit().length() > 2 ? "s" : ""))
        .strip();
  }

  private String inspection() {
    return Double.isNaN(wear.measurementError())
        ? ""
        : "inspection: {measurement_error: " + Numbers.rounded(wear.measurementError(), 3) + "}\n";
  }

  @Override
  public String summary() {
    return listing().asText(10)
        + "\n  "
        + verdict()
        + "\n  "
        + life()
        + "\n\nTo paste into a study:\n"
        + (fit().studyLine() + "\n" + inspection() + LinesToPaste.uncertain(fit().uncertainLines()))
            .indent(2);
  }

  @Override
  public List<Part> parts() {
    List<Part> parts = new ArrayList<>();
    parts.add(
        Part.Section.of(
            "How the level grows",
            new Part.Text(verdict() + " " + life(), "lead"),
            listing(),
            Part.Text.note(
                "The growth in a time t has a gamma distribution with this scale, and t times this"
                    + " shape. The mean level grows as the age to the exponent.")));
    parts.add(Part.Section.of("Against the readings", chart()));
    parts.add(LinesToPaste.section(fits, false));
    if (!inspection().isEmpty()) {
      parts.add(new Part.Text(inspection().strip(), "code"));
    }
    return parts;
  }

  private Chart chart() {
    WearGrowth.Band band = wear.band();
    List<Plot> plots = new ArrayList<>();
    plots.add(
        Plot.of("gamma process", Plot.Type.LINE, band.time(), band.mean())
            .between(band.low(), band.high())
            .coloured(0));
    // A gap parts the units' lines, so that they are one series.
    Function<Function<WearGrowth.UnitPath, double[]>, double[]> joined =
        values ->
            wear.paths().stream()
                .flatMapToDouble(
                    path ->
                        DoubleStream.concat(
                            Arrays.stream(values.apply(path)), DoubleStream.of(Double.NaN)))
                .toArray();
    plots.add(
        Plot.of(
                "readings",
                Plot.Type.DASHED,
                joined.apply(WearGrowth.UnitPath::time),
                joined.apply(WearGrowth.UnitPath::level))
            .coloured("dark"));
    return Chart.of(
            "Growth from new",
            Chart.Axis.of(FigureFormat.withUnit("Age", fits.unit())),
            Chart.Axis.of("Level"),
            plots)
        .marked(
            Double.isNaN(wear.failsAt())
                ? List.of()
                : List.of(Chart.Mark.line("y", wear.failsAt(), "fails")))
        .high(380)
        .noted(
            "The band should hold nine units in ten."
                + (wear.paths().size() < fits.units()
                    ? " Only the first " + wear.paths().size() + " units are drawn."
                    : ""));
  }

  @Override
  public Map<String, Csv> tables() {
    Map<String, Csv> tables = new TreeMap<>(LinesToPaste.table(fit().scenarios()));
    tables.put("fits.csv", new LawsView(fits).parameterTable());
    return tables;
  }
}
