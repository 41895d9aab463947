package dev.fettle.command.records;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.command.RunRecorder;
import dev.fettle.fit.Fitter;
import dev.fettle.fit.LawFamily;
import dev.fettle.fit.LifeData;
import dev.fettle.fit.StudyLines;
import dev.fettle.fit.repairs.RepairFitter;
import dev.fettle.fit.repairs.RepairHistory;
import dev.fettle.input.lives.LifeDataReader;
import dev.fettle.input.lives.LifeGroups;
import dev.fettle.result.fit.Repairs;
import dev.fettle.result.study.Fits;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Fits failure records as a whole, with their repairs, and for each part or failure mode. */
final class LifeFits {
  /** With five failures, even a constant rate has a 95% interval whose ends differ sixfold. */
  private static final int FEW_FAILURES = 5;

  private final LifeDataReader.Records records;
  private final FitSettings settings;
  private final RunRecorder recorder;

  LifeFits(LifeDataReader.Records records, FitSettings settings, RunRecorder recorder) {
    this.records = records;
    this.settings = settings;
    this.recorder = recorder;
  }

  /** {@code repairsWanted} tells whether the user said that the ages are cumulative. */
  Fits fit(boolean repairsWanted) {
    if (!(settings.location() >= 0)
        || records.data().rows().stream()
            .anyMatch(row -> row.count() > 0 && row.upper() <= settings.location())) {
      throw new InputException(
          Location.of("--location"),
          "a failure-free time is 0 or more, and ends before the first failure.");
    }
    StudyLines lines = settings.lines(records.unit());
    Repairs repairs =
        repairs(records.histories(), lines, repairsWanted ? 1 : enoughForRepairs(records.data()));
    List<Fits.Group> groups = groups(lines);
    Fits fits =
        laws(records.data(), families(), lines)
            .with(repairs, records.work(), groups.isEmpty() ? null : groups);
    if (groups.isEmpty()) {
      fits.fits()
          .forEach(fit -> fit.notes().forEach(note -> recorder.warn(fit.model() + ": " + note)));
      if (fits.failures() < FEW_FAILURES && !settings.hasShape()) {
        recorder.warn(fewFailures(fits.failures()));
      }
    } else {
      warnOfGroups(groups, repairs);
    }
    if (repairsWanted
        && repairs == null
        && groups.stream().allMatch(group -> group.result().repairs() == null)) {
      recorder.warn(
          "no asset was watched from new and on past a repair, so the records say nothing about"
              + " repairs."
              + (records.work() == null
                  ? ""
                  : " If the log goes back to when the assets were new, give that day with"
                      + " --new-on."));
    }
    return fits;
  }

  /**
   * Among many groups, Chalabi's third parameter would often win by chance. So it must be named.
   */
  private List<LawFamily> families() {
    List<LawFamily> all = settings.families();
    return records.groups().isEmpty() || all.size() == 1
        ? all
        : all.stream().filter(family -> family != LawFamily.CHALABI).toList();
  }

  private Fits laws(LifeData data, List<LawFamily> families, StudyLines lines) {
    return new Fitter(data, settings.location(), settings.shape(), lines).fit(families);
  }

  /**
   * In a log, only the failures after a renewal have a known age. Unless the user asks, they must
   * be at least half of all, or a few of them would overrule the rest.
   */
  private static long enoughForRepairs(LifeData data) {
    return Math.max(FEW_FAILURES, (data.failures() + 1) / 2);
  }

  private @Nullable Repairs repairs(
      List<RepairHistory> histories, StudyLines lines, long fewestFailures) {
    return RepairHistory.showRepairs(histories, fewestFailures)
        ? new RepairFitter(histories, settings.weibullShape(), lines).fit()
        : null;
  }

  private List<Fits.Group> groups(StudyLines lines) {
    Map<String, String> parts = names(LifeGroups.Group::part);
    Map<String, String> modes = names(LifeGroups.Group::mode);
    return records.groups().parallelStream()
        .map(
            group ->
                fit(
                    group,
                    lines.of(
                        parts.getOrDefault(group.part(), ""),
                        modes.getOrDefault(group.mode(), ""))))
        .toList();
  }

  /** A name in a study for each of the records' words. Different words get different names. */
  private Map<String, String> names(Function<LifeGroups.Group, String> word) {
    Map<String, String> names = new HashMap<>();
    Set<String> taken = new HashSet<>();
    for (String each :
        records.groups().stream().map(word).filter(w -> !w.isEmpty()).distinct().toList()) {
      String name = StudyLines.name(each);
      for (int number = 2; !taken.add(name); number++) {
        name = StudyLines.name(each) + "_" + number;
      }
      names.put(each, name);
    }
    return names;
  }

  private Fits.Group fit(LifeGroups.Group group, StudyLines lines) {
    boolean few = takesConstantRate(group.data().failures());
    Fits laws = laws(group.data(), few ? List.of(LawFamily.EXPONENTIAL) : families(), lines);
    return new Fits.Group(
        group.name(),
        group.part(),
        group.mode(),
        lines.modePath(),
        laws.with(
            repairs(group.histories(), lines, enoughForRepairs(group.data())), group.work(), null));
  }

  /** A handful of failures cannot choose between laws, so such a group gets the simplest. */
  private boolean takesConstantRate(long failures) {
    return failures < FEW_FAILURES && settings.families().size() > 1 && settings.location() == 0;
  }

  private void warnOfGroups(List<Fits.Group> groups, @Nullable Repairs repairs) {
    for (Fits.Group group : groups) {
      Fits.Fit best = group.result().fits().get(0);
      best.notes().forEach(note -> recorder.warn(group.name() + ", " + best.model() + ": " + note));
    }
    long few = groups.stream().filter(group -> group.result().failures() < FEW_FAILURES).count();
    if (few > 0 && !settings.hasShape()) {
      recorder.warn(
          Numbers.count(few, "part or mode has", "parts or modes have")
              + " fewer than five failures, "
              + (takesConstantRate(1)
                  ? "so only a constant rate is fitted there."
                  : "so the intervals are rough there.")
              + " If you know the Weibull shape, give it with --shape.");
    }
    if (repairs != null
        && repairs.law() != null
        && repairs.verdict() != Repairs.Verdict.CANNOT_TELL) {
      recorder.warn(
          "each mode's law takes every repair to be as good as new, which the records speak"
              + " against. For a study, prefer the lines for all failures together.");
    }
  }

  private static String fewFailures(long failures) {
    return "the laws are fitted to only "
        + Numbers.count(failures, "failure", "failures")
        + ". With fewer than five, the intervals are rough and the ranking says little. Add the"
        + " records of like units, or paste the uncertain lines with the law so that a study allows"
        + " for the doubt. If you know the Weibull shape, give it with --shape.";
  }
}
