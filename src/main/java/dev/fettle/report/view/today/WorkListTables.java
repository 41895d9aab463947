package dev.fettle.report.view.today;

import dev.fettle.report.page.Csv;
import dev.fettle.result.figures.Difference;
import dev.fettle.result.figures.Estimated;
import dev.fettle.result.study.WorkList;
import dev.fettle.result.study.WorkList.Choice;
import dev.fettle.result.study.WorkList.Entry;
import dev.fettle.result.study.WorkList.NextJob;
import dev.fettle.result.study.WorkList.Prognosis;
import dev.fettle.result.study.WorkList.Work;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The CSV tables of a work list. Times are hours from today. */
final class WorkListTables {
  private static final String WORK = "job copies when time ";
  private static final String SAVING = "saving saving_low saving_high clear settled ";
  private static final String PROGNOSIS =
      "age findings next_job next_job_time failure_chance failure_chance_standard_error life_p10"
          + " life_p50 life_p90";

  private WorkListTables() {}

  /** {@code prognosisOf} finds the component that a line of the list is about. */
  static Map<String, Csv> of(WorkList list, Function<Entry, Prognosis> prognosisOf) {
    Csv work =
        table(
            "rank asset component "
                + WORK
                + "due "
                + SAVING
                + PROGNOSIS
                + " failure_chance_while_waiting");
    int rank = 0;
    for (Entry entry : list.workList()) {
      Prognosis prognosis = prognosisOf.apply(entry);
      work.add(
          ++rank,
          names(prognosis),
          cells(entry.work()),
          entry.due(),
          cells(entry.saving(), entry.settled()),
          cells(prognosis),
          entry.failureChance() == null ? "" : entry.failureChance().mean());
    }
    Csv components = table("asset component count " + PROGNOSIS);
    Csv choices = table("asset component " + WORK + SAVING + "prescribed recommended histories");
    for (Prognosis prognosis : list.components()) {
      components.add(names(prognosis), prognosis.count(), cells(prognosis));
      for (Choice choice : prognosis.choices()) {
        choices.add(
            names(prognosis),
            cells(choice.work()),
            cells(choice.saving(), choice.settled()),
            choice.prescribed(),
            choice.recommended(),
            choice.histories());
      }
    }
    Map<String, Csv> tables = new LinkedHashMap<>();
    tables.put("work-list.csv", work);
    tables.put("components.csv", components);
    tables.put("choices.csv", choices);
    if (list.assets() != null) {
      Csv assets = table("asset error warnings");
      for (WorkList.Asset asset : list.assets()) {
        assets.add(
            asset.asset(),
            Objects.requireNonNullElse(asset.error(), ""),
            String.join(" ", asset.warnings()));
      }
      tables.put("assets.csv", assets);
    }
    return tables;
  }

  private static Csv table(String headers) {
    return new Csv(List.of(headers.split(" ", -1)));
  }

  private static List<String> names(Prognosis prognosis) {
    return List.of(Objects.requireNonNullElse(prognosis.asset(), ""), prognosis.component());
  }

  private static List<Object> cells(Work work) {
    return List.of(
        work.job(), work.copies(), work.when().name().toLowerCase(Locale.ROOT), work.time());
  }

  private static List<Object> cells(Difference.@Nullable Gap saving, boolean settled) {
    return saving == null
        ? List.of("", "", "", "", "")
        : List.of(saving.mean(), saving.low(), saving.high(), saving.clear(), settled);
  }

  private static List<Object> cells(Prognosis prognosis) {
    NextJob next = prognosis.nextJob();
    WorkList.Life life = prognosis.remainingLife();
    return List.of(
        prognosis.age(),
        String.join(", ", prognosis.findings()),
        next == null
            ? List.of("", "", Estimated.ABSENT)
            : List.of(next.job(), next.time(), next.failureChance()),
        life.p10(),
        life.p50(),
        life.p90());
  }
}
