package dev.fettle.input.orders;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.base.Problem;
import dev.fettle.base.Spelling;
import dev.fettle.input.orders.WorkKinds.Kind;
import dev.fettle.input.roles.AgeUnit;
import dev.fettle.input.roles.ColumnRoles;
import dev.fettle.input.roles.LifeDates;
import dev.fettle.input.roles.NameColumn;
import dev.fettle.input.roles.Role;
import dev.fettle.input.table.Table;
import dev.fettle.input.table.TableUse;
import dev.fettle.result.fit.LoggedWork;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a log of work orders into the times for which each part ran, and the jobs between them. */
public final class WorkOrderLog {
  /**
   * What the user says about the log. An empty text means "find out".
   *
   * @param by the column that the fits are made by
   * @param part the one part that is wanted
   */
  public record Request(
      List<String> failureCodes,
      LogOptions options,
      String until,
      String dateOrder,
      String by,
      String part) {}

  /**
   * The time from one job on a part to the next, or to the end of watching.
   *
   * @param row that of the job at its end or, if there is none, at its start
   * @param age the part's age at the start, counted from its last renewal; NaN if it is not known
   * @param mode the failure's mode; empty if the log gives none
   */
  public record Run(
      int row, String asset, String part, double age, double length, boolean failed, String mode) {}

  private final Table table;
  private final TableUse use;
  private final ColumnRoles roles;
  private final Request request;
  private final OrderRows rows;
  private final boolean metered;

  /** The hours in the unit of the ages; 1 if they come from a meter. */
  private final double hoursInUnit;

  private final LogWarnings warnings;
  private final List<Run> runs = new ArrayList<>();

  /** Each job once, by its row. */
  private final Map<Integer, Job> jobs = new TreeMap<>();

  private int unknownStarts;
  private int joined;
  private int untouched;

  /** {@code roles} has only the roles that the user gave. */
  public WorkOrderLog(Table table, TableUse use, ColumnRoles roles, AgeUnit unit, Request request) {
    this.table = table;
    this.use = use;
    this.roles = roles;
    this.request = request;
    LogColumns.assign(table, roles, request.by);
    WorkKinds kinds = new WorkKinds(table, use, roles, request.failureCodes, request.options);
    warnings = new LogWarnings(table, kinds.warnings());
    rows = new OrderRows(table, use, roles, kinds, request.dateOrder, unit);
    metered = roles.has(Role.METER);
    if (metered && !request.until.isEmpty()) {
      throw new InputException(
          Location.of("--until"),
          "the ages come from the meter, so watching ends at each asset's last reading. Remove"
              + " --until, or add "
              + roles.get(Role.METER).flag(Role.IGNORE)
              + " to use the dates.");
    }
    hoursInUnit = metered ? 1 : unit.hoursForDates();
    follow(assets());
    explain();
  }

  /** Those of one part of one asset follow each other in order of time. */
  public List<Run> runs() {
    return runs;
  }

  public List<Problem> warnings() {
    return warnings.all();
  }

  /** The costs and durations of the jobs on a part and for a mode. Null stands for any. */
  public List<LoggedWork> work(@Nullable String part, @Nullable String mode) {
    return JobFigures.of(
        jobs.values().stream()
            .filter(job -> part == null || job.part().equals(part))
            .filter(job -> mode == null || (job.kind() == Kind.FAILURE && job.mode().equals(mode)))
            .toList());
  }

  private List<WatchedAsset> assets() {
    double until = LifeDates.day("--until", request.until);
    Map<String, List<Job>> orders = new LinkedHashMap<>();
    List<Integer> incomplete = new ArrayList<>();
    for (int row = 0; row < table.rows(); row++) {
      Job order = rows.job(row);
      if (order.kind() == Kind.LEFT_OUT) {
        continue;
      }
      if (Double.isNaN(order.date()) || (roles.has(Role.ASSET) && rows.asset(row).isEmpty())) {
        use.skip(row, "an order without a date or an asset");
        incomplete.addAll(order.kind() == Kind.OTHER ? List.of() : List.of(row));
      } else if (order.date() >= until + 24) {
        use.skip(row, "an order after the end of watching");
      } else {
        orders.computeIfAbsent(rows.asset(row), unused -> new ArrayList<>()).add(order);
      }
    }
    warnings.ofLeftOut(incomplete, "no date or no asset", "Fill in the cells.");
    if (orders.isEmpty()) {
      throw new InputException(
          table.header(),
          "this log has no order with an asset and a date before the end of watching.");
    }
    Comparator<Job> inOrder = Comparator.comparingDouble(Job::date).thenComparing(Job::kind);
    return orders.entrySet().stream()
        .map(
            own -> new WatchedAsset(own.getKey(), own.getValue().stream().sorted(inOrder).toList()))
        .toList();
  }

  private void follow(List<WatchedAsset> assets) {
    List<Job> all = assets.stream().flatMap(asset -> asset.orders().stream()).toList();
    DoubleSummaryStatistics dates = all.stream().mapToDouble(Job::date).summaryStatistics();
    double end = request.until.isEmpty() ? dates.getMax() : LifeDates.day("--until", request.until);
    if (!metered) {
      use.note(
          "The ages are calendar time from the end of one job to the next. Watching ended on "
              + day(end)
              + (request.until.isEmpty() ? ", the log's last date. --until gives another." : "."));
    }
    List<String> parts = parts(all);
    Predicate<Job> ofWholeAsset = ofWholeAsset(all);
    double within = request.options.mergeHours();
    List<String> silent = new ArrayList<>();
    for (WatchedAsset asset : assets) {
      boolean left = !metered && asset.fallsSilentBefore(end);
      if (left) {
        silent.add(Spelling.quote(asset.name()) + " on " + day(asset.last().date()));
      }
      double last =
          metered
              ? asset.lastReading(table, roles.get(Role.METER))
              : left ? asset.last().date() : end;
      double newOn = newOn(asset, dates.getMin());
      Map<String, List<Job>> byPart =
          asset.orders().stream()
              .filter(job -> job.kind() != Kind.OTHER)
              .collect(Collectors.groupingBy(Job::part));
      List<Job> shared = byPart.getOrDefault("", List.of()).stream().filter(ofWholeAsset).toList();
      for (String part : parts) {
        List<Job> own = byPart.getOrDefault(part, List.of());
        List<Job> orders =
            Stream.concat(own.stream(), part.isEmpty() ? Stream.empty() : shared.stream())
                .sorted(Comparator.comparingDouble(Job::date).thenComparing(Job::kind))
                .toList();
        List<Job> done = WatchedAsset.jobs(orders, within);
        joined += orders.size() - done.size();
        int before = runs.size();
        addRuns(asset, part, done, newOn, last);
        untouched += !part.isEmpty() && own.isEmpty() && runs.size() > before ? 1 : 0;
      }
      asset.orders().stream()
          .filter(job -> job.kind() == Kind.OTHER)
          .forEach(job -> jobs.put(job.row(), job));
    }
    warnings.ofSilentAssets(silent);
  }

  private static String day(double hours) {
    return LocalDate.ofEpochDay((long) Math.floor(hours / 24)).toString();
  }

  /** The parts to follow. Without a column of parts, the whole asset is the one part. */
  private List<String> parts(List<Job> all) {
    if (!roles.has(Role.PART)) {
      roles.requirePart(request.part);
      return List.of("");
    }
    List<String> parts =
        all.stream()
            .filter(job -> job.kind() != Kind.OTHER)
            .map(Job::part)
            .filter(part -> !part.isEmpty())
            .distinct()
            .toList();
    return request.part.isEmpty()
        ? parts
        : List.of(NameColumn.find("--part", "part", request.part, parts));
  }

  /**
   * A kind of renewal or removal that never names a part, such as an overhaul, acts on them all.
   */
  private Predicate<Job> ofWholeAsset(List<Job> all) {
    if (!roles.has(Role.PART)) {
      return job -> true;
    }
    Set<String> ofParts =
        all.stream()
            .filter(job -> !job.part().isEmpty())
            .map(Job::word)
            .collect(Collectors.toSet());
    Predicate<Job> whole = job -> job.kind() != Kind.FAILURE && !ofParts.contains(job.word());
    List<Integer> left = new ArrayList<>();
    for (Job job : all) {
      if (job.part().isEmpty() && job.kind() != Kind.OTHER) {
        if (whole.test(job)) {
          use.note(
              "The orders "
                  + Spelling.quote(job.word())
                  + " never name a part, so they were taken to act on all.");
        } else {
          use.skip(job.row(), "an order without a part");
          left.add(job.row());
        }
      }
    }
    warnings.ofLeftOut(
        left,
        "no part",
        "Fill in the parts, or add "
            + roles.get(Role.PART).flag(Role.IGNORE)
            + " to take each asset as a whole.");
    return whole;
  }

  /** The date on which an asset was new; NaN unless the log goes back that far. */
  private double newOn(WatchedAsset asset, double logStart) {
    double given = LifeDates.day("--new-on", request.options.newOn());
    Job first = asset.orders().get(0);
    double installed =
        asset.orders().stream()
            .mapToDouble(job -> rows.installed(job.row()))
            .filter(Double::isFinite)
            .min()
            .orElse(given);
    if (installed >= first.date() + 24) {
      throw new InputException(
          table.at(first.row()),
          "this order is dated before its asset was new, on "
              + day(installed)
              + ". Correct the dates, or --new-on.");
    }
    return installed >= (Double.isNaN(given) ? logStart : given) ? installed : Double.NaN;
  }

  private void addRuns(WatchedAsset asset, String part, List<Job> done, double newOn, double end) {
    double start = Double.isNaN(newOn) ? Double.NaN : metered ? 0 : newOn;
    double age = Double.isNaN(newOn) ? Double.NaN : 0;
    int row = asset.orders().get(0).row();
    for (Job job : done) {
      row = job.row();
      jobs.putIfAbsent(row, job);
      boolean failed = job.kind() == Kind.FAILURE;
      double length = Math.max(0, (metered ? job.meter() : job.date()) - start) / hoursInUnit;
      if (Double.isNaN(start)) {
        unknownStarts += failed ? 1 : 0;
      } else if (length > 0 || failed) {
        runs.add(new Run(row, asset.name(), part, age, length, failed, job.mode()));
      }
      age = failed ? age + length : job.kind() == Kind.RENEWAL ? 0 : Double.NaN;
      start = job.kind() == Kind.REMOVAL ? Double.NaN : metered ? job.meter() : job.end();
    }
    if (end > start) {
      runs.add(new Run(row, asset.name(), part, age, (end - start) / hoursInUnit, false, ""));
    }
  }

  private void explain() {
    if (!roles.has(Role.ASSET)) {
      warnings.ofOneAsset();
    }
    if (metered) {
      use.note(
          "The ages are differences of the meter's readings. Watching ended at each asset's last"
              + " reading.");
    }
    use.note(
        "Each failure and each renewal starts a new life, as if the job made the part as good as"
            + " new.");
    if (joined > 0) {
      use.note(
          Numbers.count(joined, "order was", "orders were")
              + " joined to a job on the same part that had just begun.");
    }
    if (unknownStarts > 0) {
      use.note(
          Numbers.count(unknownStarts, "failure ends", "failures end")
              + " a life whose start the log does not show. Such a life is left out. If the log"
              + " goes back to when the assets were new, give that day with --new-on.");
    }
    warnings.ofUntouchedParts(untouched);
  }
}
