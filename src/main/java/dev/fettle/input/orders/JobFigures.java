package dev.fettle.input.orders;

import dev.fettle.base.Numbers;
import dev.fettle.input.orders.WorkKinds.Kind;
import dev.fettle.result.fit.LoggedWork;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/** Sums up the costs and durations of jobs, and writes them as a study would have them. */
final class JobFigures {
  private static final int MOST_OTHERS = 8;

  private JobFigures() {}

  static List<LoggedWork> of(List<Job> jobs) {
    Map<String, List<Job>> others =
        jobs.stream()
            .filter(job -> job.kind() == Kind.OTHER)
            .collect(Collectors.groupingBy(Job::word, LinkedHashMap::new, Collectors.toList()));
    return Stream.concat(
            Stream.of(Kind.FAILURE, Kind.RENEWAL)
                .map(kind -> jobs.stream().filter(job -> job.kind() == kind).toList()),
            others.values().stream()
                .sorted(Comparator.comparingInt(own -> -own.size()))
                .limit(MOST_OTHERS))
        .filter(own -> !own.isEmpty())
        .map(JobFigures::ofOneKind)
        .toList();
  }

  private static LoggedWork ofOneKind(List<Job> jobs) {
    Job first = jobs.get(0);
    LoggedWork.Spread cost = spread(jobs, Job::cost);
    LoggedWork.Spread hours = spread(jobs, Job::hours);
    List<String> keys = new ArrayList<>();
    if (cost != null) {
      keys.add("cost: " + Numbers.rounded(cost.mean(), 4));
    }
    if (hours != null) {
      keys.add("duration: " + duration(hours));
    }
    String values = String.join(", ", keys);
    String line =
        switch (first.kind()) {
          case FAILURE -> "on_failure: {" + values + "}";
          case RENEWAL -> "actions: {replace: {" + values + ", renews: true}}";
          default -> first.word().contains("inspect") ? "inspection: {" + values + "}" : "";
        };
    return new LoggedWork(
        first.kind().name().toLowerCase(Locale.ROOT),
        first.kind() == Kind.OTHER ? first.word() : "",
        jobs.size(),
        cost,
        hours,
        keys.isEmpty() ? "" : line);
  }

  private static String duration(LoggedWork.Spread hours) {
    String mean = Numbers.rounded(hours.mean(), 4) + " h";
    return hours.sd() < 1e-3 * hours.mean()
        ? mean
        : "{lognormal: {mean: " + mean + ", sd: " + Numbers.rounded(hours.sd(), 4) + " h}}";
  }

  /** A job with a value of 0 or less is left out, since its value was most likely never booked. */
  private static LoggedWork.@Nullable Spread spread(List<Job> jobs, ToDoubleFunction<Job> value) {
    double[] sorted = jobs.stream().mapToDouble(value).filter(each -> each > 0).sorted().toArray();
    int count = sorted.length;
    return count == 0
        ? null
        : new LoggedWork.Spread(
            count,
            StatUtils.mean(sorted),
            Math.sqrt(StatUtils.variance(sorted)),
            (sorted[(count - 1) / 2] + sorted[count / 2]) / 2,
            sorted[count - 1]);
  }
}
