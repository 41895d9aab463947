package dev.fettle.report.view.calibration;

import dev.fettle.base.Numbers;
import dev.fettle.report.page.Chart;
import dev.fettle.report.page.Csv;
import dev.fettle.report.page.FigureFormat;
import dev.fettle.report.page.Listing;
import dev.fettle.report.page.Listing.Cell;
import dev.fettle.report.page.Plot;
import dev.fettle.result.calibration.Calibration;
import dev.fettle.result.calibration.Calibration.Count;
import dev.fettle.result.study.Fits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The tables and charts that set the rules beside the records. */
final class EvidenceParts {
  private static final String RATIO = "Seen ÷ expected (95%)";

  private final Calibration result;

  EvidenceParts(Calibration result) {
    this.result = result;
  }

  Chart survival() {
    Fits.Observed seen = result.observed();
    double[] predicted = result.asWritten().survival().time();
    double end = predicted[predicted.length - 1];
    double last = seen.value().length == 0 ? 1 : seen.value()[seen.value().length - 1];
    Fits.Observed whole =
        new Fits.Observed(around(0, seen.time(), end), around(1, seen.value(), last));
    return Chart.of(
            "The share of units that survive",
            Chart.Axis.of("Age (" + result.unit() + ")"),
            Chart.Axis.between("Surviving (%)", Double.NaN, 100),
            List.of(
                curve("The records", Plot.Type.STEP, whole).coloured("2"),
                curve("Rules as written", Plot.Type.DASHED, result.asWritten().survival())
                    .coloured("1"),
                curve("Calibrated", Plot.Type.LINE, result.calibrated().survival()).coloured("0")))
        .high(320)
        .noted("The rules' curves are for the mix of conditions that was watched at each age.");
  }

  static double[] around(double first, double[] values, double last) {
    return Stream.of(new double[] {first}, values, new double[] {last})
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  private Plot curve(String name, Plot.Type type, Fits.Observed curve) {
    double[] ages =
        Arrays.stream(curve.time()).map(hours -> hours / result.hoursPerUnit()).toArray();
    return Plot.of(name, type, ages, Plot.percent(curve.value()));
  }

  private static Cell count(double failures) {
    return Cell.of(CalibrationFindings.count(failures), failures);
  }

  private static Cell ratio(double seen, double expected, double low, double high) {
    return expected > 1e-9
        ? Cell.of(
            Numbers.significant(seen / expected, 2) + " (" + range(low, high, 2) + ")",
            seen / expected)
        : Cell.of(FigureFormat.ABSENT, Double.NaN);
  }

  private static String range(double low, double high, int digits) {
    return Numbers.significant(low < 1e-6 * high ? 0 : low, digits)
        + " to "
        + Numbers.significant(high, digits);
  }

  private static Cell words(String verdict) {
    return Cell.of(
        verdict.equals(Count.CONTRADICTED)
            ? "contradict it"
            : verdict.equals(Count.CONSISTENT) ? "allow it" : "say nothing");
  }

  private static Listing.Row row(String name, Count count, Cell... more) {
    List<Cell> cells =
        new ArrayList<>(
            List.of(
                Cell.of(name),
                count(count.seen()),
                count(count.expected()),
                ratio(count.seen(), count.expected(), count.ratioLow(), count.ratioHigh()),
                words(count.verdict())));
    cells.addAll(List.of(more));
    return new Listing.Row(cells, "", count.verdict().equals(Count.CONTRADICTED));
  }

  Listing byState() {
    Calibration.Judgement judged = result.asWritten();
    return Listing.of(
        "Failures by state",
        List.of("State", "Seen", "Expected", RATIO, "The records"),
        Stream.concat(
                judged.byState().stream().map(state -> row(state.name(), state)),
                Stream.of(row("In all", judged.inAll())))
            .toList());
  }

  Listing byRule() {
    return Listing.of(
        "Failures by rule",
        List.of("Rule", "If", "Then", "Seen", "Expected", RATIO, "The records"),
        result.rules().stream()
            .map(
                rule ->
                    new Listing.Row(
                        List.of(
                            Cell.of(rule.label()),
                            Cell.of(rule.condition()),
                            Cell.of(rule.concludesAsWritten()),
                            count(rule.seen()),
                            count(rule.expected()),
                            ratio(rule.seen(), rule.expected(), rule.ratioLow(), rule.ratioHigh()),
                            words(rule.verdict())),
                        "",
                        rule.verdict().equals(Count.CONTRADICTED)))
            .toList());
  }

  List<Listing> byCondition() {
    List<Listing> tables = new ArrayList<>();
    for (int c = 0; c < result.asWritten().byCondition().size(); c++) {
      Calibration.Bands before = result.asWritten().byCondition().get(c);
      List<Count> after = result.calibrated().byCondition().get(c).bands();
      tables.add(
          Listing.of(
              "Failures by " + before.condition(),
              List.of("Band", "Seen", "Expected", RATIO, "The records", "Expected once calibrated"),
              IntStream.range(0, after.size())
                  .mapToObj(
                      b ->
                          row(
                              after.get(b).name(),
                              before.bands().get(b),
                              count(after.get(b).expected())))
                  .toList()));
    }
    return tables;
  }

  Listing scores() {
    List<Listing.Row> rows = new ArrayList<>();
    Calibration.Judgement after = result.calibrated();
    Calibration.Judgement before = result.asWritten();
    rows.add(score("Calibrated rules", "", after.logLikelihood(), after.testLogLikelihood()));
    rows.add(
        score(
            "Rules as written", "as_written", before.logLikelihood(), before.testLogLikelihood()));
    Map<String, String> names =
        Map.of(
            "exponential", "Exponential law",
            "weibull", "Weibull law",
            "weibull_ph", "Weibull proportional hazards");
    result
        .yardsticks()
        .forEach(
            (key, law) ->
                rows.add(
                    score(
                        names.getOrDefault(key, key),
                        key,
                        law.logLikelihood(),
                        law.testLogLikelihood())));
    return Listing.of(
        "", List.of("Model", "Score, fitted lives", "Score, held out", "Against calibrated"), rows);
  }

  private Listing.Row score(String name, String key, double fitted, double heldOut) {
    Calibration.Lead lead = result.validation().leads().get(key);
    Cell gap =
        lead == null || !Double.isFinite(lead.difference())
            ? Cell.of("", 0)
            : Cell.of(
                String.format(
                    Locale.ROOT, "%+,.1f ± %,.1f", -lead.difference(), 2 * lead.standardError()),
                -lead.difference());
    return new Listing.Row(
        List.of(Cell.of(name), score(fitted), score(heldOut), gap), "", key.isEmpty());
  }

  private static Cell score(double value) {
    return Cell.of(
        Double.isFinite(value)
            ? String.format(Locale.ROOT, "%,.1f", value)
            : Double.isNaN(value) ? FigureFormat.ABSENT : "impossible",
        value);
  }

  Csv table() {
    Csv table =
        new Csv(
            List.of(
                "version", "by", "part", "seen", "expected", "ratio_low", "ratio_high", "verdict"));
    add(table, "as_written", result.asWritten());
    add(table, "calibrated", result.calibrated());
    return table;
  }

  private static void add(Csv table, String version, Calibration.Judgement judged) {
    List<Calibration.Bands> groups = new ArrayList<>();
    groups.add(new Calibration.Bands("all", List.of(judged.inAll())));
    groups.add(new Calibration.Bands("state", judged.byState()));
    groups.add(new Calibration.Bands("rule", judged.byRule()));
    groups.addAll(judged.byCondition());
    for (Calibration.Bands group : groups) {
      for (Count c : group.bands()) {
        table.add(
            version,
            group.condition(),
            c.name(),
            c.seen(),
            c.expected(),
            c.ratioLow(),
            c.ratioHigh(),
            c.verdict());
      }
    }
  }
}
