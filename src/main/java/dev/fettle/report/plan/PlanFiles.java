package dev.fettle.report.plan;

import dev.fettle.report.store.ResultFolder;
import dev.fettle.result.Outcome;
import dev.fettle.result.plan.Plan;
import java.time.LocalDateTime;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The files in which a planner gets a policy's tasks. */
public final class PlanFiles {
  private PlanFiles() {}

  /** The files of one plan, by their extensions. There is a calendar only if a task has a date. */
  static Map<String, byte[]> of(Outcome outcome, Plan plan) {
    Map<String, byte[]> files = new LinkedHashMap<>();
    if (plan.tasks().isEmpty()) {
      return files;
    }
    TaskTable table = new TaskTable(plan, outcome.terms().currency());
    files.put("csv", table.csv());
    files.put("xlsx", table.xlsx());
    LocalDateTime start = plan.start();
    if (start != null && plan.tasks().stream().anyMatch(task -> task.dates().count() > 0)) {
      files.put("ics", TaskCalendar.of(outcome.title(), plan, start));
    }
    return files;
  }

  /** What a result's folder gets, by path: the tasks of all but the other points of a front. */
  public static Map<String, byte[]> inFolder(Outcome outcome, List<Plan> plans) {
    Map<String, byte[]> files = new LinkedHashMap<>();
    Set<String> taken = new HashSet<>();
    for (Plan plan : plans) {
      if (plan.study().isEmpty() || !plan.name().startsWith(Plan.OPTION)) {
        String name = unique(ResultFolder.fileName(plan.name()), taken);
        of(outcome, plan).forEach((kind, bytes) -> files.put("tasks/" + name + "." + kind, bytes));
      }
    }
    return files;
  }

  /** Some file systems do not tell capitals from small letters. */
  private static String unique(String wanted, Set<String> taken) {
    String name = wanted;
    for (int n = 2; !taken.add(name.toLowerCase(Locale.ROOT)); n++) {
      name = wanted + "-" + n;
    }
    return name;
  }
}
