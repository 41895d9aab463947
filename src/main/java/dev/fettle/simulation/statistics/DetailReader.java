package dev.fettle.simulation.statistics;

import dev.fettle.base.Units;
import dev.fettle.model.Component;
import dev.fettle.model.Setup;
import dev.fettle.result.figures.Batches;
import dev.fettle.result.figures.Curve;
import dev.fettle.result.figures.Details;
import dev.fettle.result.figures.Estimated;
import dev.fettle.result.figures.Figure;
import dev.fettle.simulation.listener.HistoryListener;
import dev.fettle.simulation.statistics.Layout.Column;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a policy's details out of the flat summary of its histories. */
public final class DetailReader {
  private final Setup setup;
  private final Layout layout;
  private final Moments totals;
  private final Moments moments;
  private final double[] totalCosts;
  private final int batches;

  public DetailReader(
      Setup setup, Moments totals, Moments moments, double[] totalCosts, int batches) {
    this.totals = totals;
    this.setup = setup;
    this.moments = moments;
    this.totalCosts = totalCosts;
    this.batches = Math.min(batches, totalCosts.length);
    layout = new Layout(setup);
  }

  public Details details() {
    Map<String, Estimated> costs = new LinkedHashMap<>();
    for (Layout.Cost kind : Layout.Cost.values()) {
      costs.put(kind.name().toLowerCase(Locale.ROOT), total(Layout.FIGURES + kind.ordinal()));
    }
    double[] sorted = totalCosts.clone();
    Arrays.sort(sorted);
    Map<String, Estimated> percentiles = new LinkedHashMap<>();
    // No single year is an average year, so a long run has no percentiles and no curves.
    for (int percent : layout.longRun ? new int[0] : new int[] {10, 50, 90}) {
      percentiles.put("p" + percent, percentile(sorted, percent / 100.0));
    }
    return new Details(
        costs,
        total(Layout.DISCOUNTED_DOWNTIME),
        percentiles,
        IntStream.range(0, setup.components().size()).mapToObj(this::component).toList(),
        IntStream.range(0, layout.yearRows).mapToObj(this::year).toList(),
        curve(layout.perHistory, layout.longRun ? 0 : layout.curveSteps, layout.curveStep),
        curve(layout.reliability, layout.longRun ? 0 : layout.looks, layout.lookStep),
        layout.longRun ? List.of() : states());
  }

  private Estimated total(int index) {
    return new Estimated(totals.mean(index), totals.standardError(index));
  }

  private Estimated at(int index) {
    return new Estimated(moments.mean(index), moments.standardError(index));
  }

  /** Woodruff's error: that of the share below the percentile, carried over to the cost's axis. */
  private Estimated percentile(double[] sorted, double share) {
    double value = quantile(sorted, share);
    double[] below = new double[batches];
    for (int n = 0; n < totalCosts.length; n++) {
      below[n % batches] += totalCosts[n] <= value ? (double) batches / totalCosts.length : 0;
    }
    double error = Batches.pairedError(below, new double[batches]);
    return new Estimated(
        value, (quantile(sorted, share + 2 * error) - quantile(sorted, share - 2 * error)) / 4);
  }

  private static double quantile(double[] sorted, double share) {
    return sorted[
        Math.max(
            0, Math.min(sorted.length - 1, (int) Math.ceil(share * sorted.length - 1e-9) - 1))];
  }

  private Details.Account component(int c) {
    Component component = setup.components().get(c);
    List<Details.Account> modes =
        IntStream.range(0, component.modes().size())
            .mapToObj(
                m ->
                    account(
                        component.modes().get(m).name(),
                        component.count(),
                        layout.account(c, m),
                        null))
            .toList();
    return account(
        component.name(), component.count(), layout.account(c, HistoryListener.NO_MODE), modes);
  }

  private Details.Account account(
      String name, int count, int start, @Nullable List<Details.Account> modes) {
    Function<Column, Estimated> read = column -> at(start + column.ordinal());
    double downtime = moments.mean(Figure.UNAVAILABILITY.ordinal()) * layout.mission;
    Estimated part = read.apply(Column.SYSTEM_DOWNTIME);
    return new Details.Account(
        name,
        count,
        read.apply(Column.DOWNTIME),
        part,
        downtime > 0 ? Math.min(1, part.mean() / downtime) : 0,
        read.apply(Column.FAILURES),
        read.apply(Column.INSPECTIONS),
        read.apply(Column.ACTIONS),
        read.apply(Column.REPAIRS),
        read.apply(Column.COST),
        read.apply(Column.CREW_WAIT),
        read.apply(Column.SPARE_WAIT),
        modes);
  }

  private Details.Year year(int row) {
    int start = Layout.YEARS + row * layout.yearColumns;
    Function<Column, Estimated> read = column -> at(start + column.ordinal());
    Map<String, Estimated> spares = new LinkedHashMap<>();
    for (int pool = 0; pool < setup.spares().size(); pool++) {
      spares.put(setup.spares().get(pool).name(), at(start + Layout.YEAR_SPARES + pool));
    }
    double hours = Math.min(layout.yearRowHours(), layout.mission - row * layout.yearRowHours());
    int before = row * layout.yearsPerRow;
    return new Details.Year(
        before + 1,
        before + (int) Math.max(1, Math.ceil(hours / Units.YEAR - 1e-9)),
        hours,
        read.apply(Column.INSPECTIONS),
        read.apply(Column.ACTIONS),
        read.apply(Column.REPAIRS),
        read.apply(Column.FAILURES),
        read.apply(Column.COST),
        at(start + Layout.YEAR_WORK),
        spares);
  }

  private Curve curve(int start, int length, double step) {
    return new Curve(
        0,
        step,
        column(start, length, moments::mean),
        column(start, length, moments::standardError));
  }

  private static double[] column(int start, int length, IntToDoubleFunction value) {
    return IntStream.range(start, start + length).mapToDouble(value).toArray();
  }

  private List<Details.StateShares> states() {
    List<Details.StateShares> all = new ArrayList<>();
    for (int c = 0; c < setup.components().size(); c++) {
      Component component = setup.components().get(c);
      for (int m = 0; m < component.modes().size(); m++) {
        List<String> states = component.modes().get(m).model().states();
        Map<String, double[]> shares = new LinkedHashMap<>();
        for (int s = 0; s < states.size(); s++) {
          shares.put(
              states.get(s),
              column(layout.states[c][m] + s * layout.looks, layout.looks, moments::mean));
        }
        if (!shares.isEmpty()) {
          all.add(
              new Details.StateShares(
                  component.name(), component.modes().get(m).name(), layout.lookStep, shares));
        }
      }
    }
    return all;
  }
}
