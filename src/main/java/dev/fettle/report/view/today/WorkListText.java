package dev.fettle.report.view.today;

import dev.fettle.base.Numbers;
import dev.fettle.base.Units;
import dev.fettle.base.words.TimeWords;
import dev.fettle.report.page.FigureFormat;
import dev.fettle.report.page.Listing.Cell;
import dev.fettle.result.figures.Difference;
import dev.fettle.result.study.WorkList.Choice;
import dev.fettle.result.study.WorkList.Entry;
import dev.fettle.result.study.WorkList.Life;
import dev.fettle.result.study.WorkList.NextJob;
import dev.fettle.result.study.WorkList.Prognosis;
import dev.fettle.result.study.WorkList.Work;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The words and cells in which advice is shown. */
public final class WorkListText {
  private WorkListText() {}

  /** A time in the unit in which a planner thinks of it. */
  public static String time(double hours) {
    if (hours >= 1.95 * Units.YEAR) {
      return Numbers.significant(hours / Units.YEAR, hours < 99 * Units.YEAR ? 2 : 3) + " years";
    }
    if (hours >= 2 * 730) {
      return Numbers.significant(hours / 730, 2) + " months";
    }
    return hours >= 48
        ? Numbers.significant(hours / 24, 2) + " days"
        : Numbers.significant(hours, 2) + " h";
  }

  /** Such as "replace", "inspect" or "replace (1 of 6)". */
  static String job(Work work, int count) {
    String name = name(work.job());
    if (count == 1) {
      return name;
    }
    return name + " (" + (work.copies() == count ? "all " : work.copies() + " of ") + count + ")";
  }

  private static String name(String job) {
    return job.equals("inspection") ? "inspect" : job;
  }

  static String when(Work work) {
    return switch (work.when()) {
      case NOW -> "now";
      case LATER -> "put off by " + time(work.time());
      case SHUTDOWN ->
          work.time() == Units.NEVER
              ? "in a shutdown, but none is planned"
              : "in the shutdown " + (work.time() == 0 ? "today" : "in " + time(work.time()));
    };
  }

  /** What the saving of a line of the work list is measured against. */
  static String basis(Entry entry, Prognosis prognosis) {
    if (entry.saving() == null) {
      return "(the policy calls for it)";
    }
    if (entry.due()
        && prognosis.choices().stream()
            .noneMatch(choice -> choice.prescribed() && choice.work().equals(entry.work()))) {
      return "putting it off";
    }
    return hasOpenFinding(prognosis) ? "waiting for its next planned job" : "following the policy";
  }

  private static boolean hasOpenFinding(Prognosis prognosis) {
    return prognosis.choices().stream().anyMatch(Choice::prescribed);
  }

  static String choice(Choice choice, int count) {
    return job(choice.work(), count)
        + " "
        + when(choice.work())
        + (choice.prescribed() ? ", as the policy prescribes" : "");
  }

  static Cell saving(Difference.@Nullable Gap gap, boolean settled) {
    if (gap == null) {
      return Cell.of(FigureFormat.ABSENT, 0);
    }
    // An interval that allows for an unseen failure has a width, but no standard error.
    String text =
        !gap.clear() && gap.standardError() == 0 && (gap.mean() != 0 || gap.high() > 0)
            ? Numbers.withError(gap.mean(), gap.high() - gap.mean()) + " (not clear)"
            : FigureFormat.cell(gap, 1).text();
    return Cell.of(text + (settled ? "" : " (not settled)"), gap.mean());
  }

  /** Such as "age 20,000 h, worn". */
  static String today(Prognosis prognosis, TimeWords times) {
    List<String> words = new ArrayList<>(prognosis.findings());
    if (prognosis.age() > 0) {
      words.add(0, "age " + times.text(prognosis.age()));
    }
    return words.isEmpty() ? "taken as new" : String.join(", ", words);
  }

  static String nextJob(Prognosis prognosis) {
    NextJob next = prognosis.nextJob();
    if (next == null) {
      return "none";
    }
    return name(next.job()) + (next.time() == 0 ? " today" : " in " + time(next.time()));
  }

  static Cell risk(Prognosis prognosis) {
    NextJob next = prognosis.nextJob();
    return next == null
        ? Cell.of(FigureFormat.ABSENT, 0)
        : FigureFormat.cell(next.failureChance(), 100);
  }

  /** Such as "14 months (3 months to 2.5 years)". */
  static Cell life(Life life) {
    String beyond = "over " + time(life.followedFor());
    if (Double.isNaN(life.p10())) {
      return Cell.of(beyond, life.p50());
    }
    return Cell.of(
        (Double.isNaN(life.p50()) ? beyond : time(life.p50()))
            + " ("
            + time(life.p10())
            + " to "
            + (Double.isNaN(life.p90()) ? beyond : time(life.p90()))
            + ")",
        life.p50());
  }

  /** The choice that every saving is measured from. */
  static String policy(Prognosis prognosis) {
    return (hasOpenFinding(prognosis) ? "wait for its next planned job" : "follow the policy")
        + (prognosis.dueToday().isEmpty()
            ? ""
            : prognosis.dueToday().stream()
                .map(work -> job(work, prognosis.count()) + " " + when(work))
                .collect(Collectors.joining(", ", ": ", "")));
  }
}
