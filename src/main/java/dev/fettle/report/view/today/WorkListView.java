package dev.fettle.report.view.today;

import dev.fettle.base.Numbers;
import dev.fettle.report.page.Csv;
import dev.fettle.report.page.FigureFormat;
import dev.fettle.report.page.Listing;
import dev.fettle.report.page.Listing.Cell;
import dev.fettle.report.page.Listing.Row;
import dev.fettle.report.page.Part;
import dev.fettle.report.view.View;
import dev.fettle.result.Outcome;
import dev.fettle.result.figures.Difference;
import dev.fettle.result.figures.Figure;
import dev.fettle.result.study.WorkList;
import dev.fettle.result.study.WorkList.Choice;
import dev.fettle.result.study.WorkList.Entry;
import dev.fettle.result.study.WorkList.Prognosis;
import dev.fettle.result.study.WorkList.When;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Shows the work list, how each component stands, and what each choice would save. */
public final class WorkListView implements View {
  private static final int MOST_LINES = 30;

  /** A page shows so many rows of a table. The CSV files have them all. */
  private static final int MOST_ROWS = 2000;

  private static final String SAVINGS =
      "A saving counts all later costs, and is for that choice alone. ± gives its 95% interval.";

  private static final String RISKS =
      "The chance of failing is that until the job or, for a job of today, until the next planned"
          + " one.";

  private static final String LIVES =
      "The remaining life is that without any action: its median, and its 10% and 90% points.";

  private final Outcome.Terms terms;
  private final WorkList list;
  private final FigureFormat words;
  private final Map<List<@Nullable String>, Prognosis> prognoses = new HashMap<>();
  private final boolean oneComponent;

  public WorkListView(Outcome.Terms terms, WorkList list) {
    this.terms = terms;
    this.list = list;
    words = FigureFormat.of(terms);
    list.components()
        .forEach(each -> prognoses.put(Arrays.asList(each.asset(), each.component()), each));
    oneComponent = list.components().stream().map(Prognosis::component).distinct().count() == 1;
  }

  private Prognosis prognosisOf(Entry entry) {
    return Objects.requireNonNull(prognoses.get(Arrays.asList(entry.asset(), entry.component())));
  }

  private String name(Prognosis prognosis) {
    if (prognosis.asset() == null) {
      return prognosis.component();
    }
    return oneComponent ? prognosis.asset() : prognosis.asset() + ", " + prognosis.component();
  }

  private String nameHeading() {
    return list.assets() == null ? "Component" : "Asset";
  }

  @Override
  public String subtitle() {
    return "what to do now, under the policy "
        + list.policy()
        + (terms.discountRate() > 0
            ? ", discounted at " + Numbers.significant(100 * terms.discountRate(), 4) + "% a year"
            : "");
  }

  @Override
  public String opening() {
    if (list.workList().isEmpty()) {
      return "Do nothing today. No job is due by age or calendar, and no other choice is shown to"
          + " save money.";
    }
    long now = list.workList().stream().filter(entry -> entry.work().when() == When.NOW).count();
    Entry top = list.workList().get(0);
    Prognosis prognosis = prognosisOf(top);
    Difference.Gap saving = top.saving();
    String gain = top.due() ? ", as the policy says." : ".";
    if (saving != null && saving.clear() && saving.mean() > 0) {
      gain +=
          top.settled()
              ? " That saves "
                  + words.suffixed(
                      Numbers.withError(saving.mean(), saving.high() - saving.mean()),
                      Figure.TOTAL_COST)
                  + " against "
                  + WorkListText.basis(top, prognosis)
                  + "."
              : " That saves money, though the amount has not settled.";
    }
    return (now == 0
            ? "No job has to start today. "
            : now == 1 ? "" : "Do " + now + " jobs now. First, ")
        + name(prognosis)
        + ": "
        + WorkListText.job(top.work(), prognosis.count())
        + (top.work().when() == When.LATER ? " can be " : " ")
        + WorkListText.when(top.work())
        + gain;
  }

  private Listing work(boolean withRisk) {
    List<Row> rows = new ArrayList<>();
    for (Entry entry : list.workList()) {
      Prognosis prognosis = prognosisOf(entry);
      List<Cell> cells =
          new ArrayList<>(
              List.of(
                  Cell.of(Numbers.readable(rows.size() + 1), rows.size() + 1),
                  Cell.of(name(prognosis)),
                  Cell.of(WorkListText.job(entry.work(), prognosis.count())),
                  Cell.of(WorkListText.when(entry.work())),
                  WorkListText.saving(entry.saving(), entry.settled()),
                  Cell.of(WorkListText.basis(entry, prognosis))));
      if (withRisk) {
        Cell risk =
            entry.failureChance() == null
                ? WorkListText.risk(prognosis)
                : FigureFormat.cell(entry.failureChance(), 100);
        cells.addAll(List.of(Cell.of(WorkListText.today(prognosis, terms.times())), risk));
      }
      rows.add(new Row(cells, "", false));
    }
    List<String> labels =
        List.of(
            "Rank",
            nameHeading(),
            "Job",
            "When",
            words.inMoney("Saves"),
            "Against",
            "Today",
            "Fails first (%)");
    return Listing.of("", labels.subList(0, withRisk ? 8 : 6), rows);
  }

  private Listing standing() {
    return Listing.of(
        "",
        List.of(nameHeading(), "Today", "Next planned job", "Fails first (%)", "Remaining life"),
        list.components().stream()
            .map(
                prognosis ->
                    Row.of(
                        Cell.of(
                            name(prognosis)
                                + (prognosis.count() > 1
                                    ? " (each of " + prognosis.count() + ")"
                                    : "")),
                        Cell.of(WorkListText.today(prognosis, terms.times())),
                        Cell.of(WorkListText.nextJob(prognosis)),
                        WorkListText.risk(prognosis),
                        WorkListText.life(prognosis.remainingLife())))
            .toList());
  }

  private Listing choices() {
    List<Row> rows = new ArrayList<>();
    for (Prognosis prognosis : list.components()) {
      if (!prognosis.choices().isEmpty()) {
        boolean best = prognosis.choices().stream().noneMatch(Choice::recommended);
        rows.add(choice(prognosis, WorkListText.policy(prognosis), Cell.of("0", 0), best));
      }
      for (Choice choice : prognosis.choices()) {
        rows.add(
            choice(
                prognosis,
                WorkListText.choice(choice, prognosis.count()),
                WorkListText.saving(choice.saving(), choice.settled()),
                choice.recommended()));
      }
    }
    return Listing.of("", List.of(nameHeading(), "Choice", words.inMoney("Saves"), "Advice"), rows);
  }

  private Row choice(Prognosis prognosis, String text, Cell saving, boolean best) {
    return new Row(
        List.of(Cell.of(name(prognosis)), Cell.of(text), saving, Cell.of(best ? "do this" : "")),
        "",
        best);
  }

  @Override
  public String summary() {
    Listing choices = choices();
    boolean showsChoices = list.assets() == null && !choices.rows().isEmpty();
    return standing().asText(MOST_LINES)
        + "  "
        + LIVES
        + "\n\n"
        + (showsChoices ? choices.asText(MOST_LINES) + "\n" : "")
        + list.assumptions().stream().map(line -> "  " + line + "\n").collect(Collectors.joining())
        + "\nWork list\n"
        + (list.workList().isEmpty() ? "  Nothing.\n" : work(false).asText(MOST_LINES))
        + "  "
        + SAVINGS
        + "\n";
  }

  @Override
  public List<Part> parts() {
    List<Part> parts = new ArrayList<>();
    parts.add(
        list.workList().isEmpty()
            ? Part.Section.of("Work list", Part.Text.plain("There is nothing to do today."))
            : section("Work list", work(true), SAVINGS + " " + RISKS, "work-list.csv"));
    parts.add(section("How things stand", standing(), LIVES, "components.csv"));
    Listing choices = choices();
    if (!choices.rows().isEmpty()) {
      parts.add(
          section(
              "Every choice",
              choices,
              "A negative saving is a cost. A choice is advised only if its interval shows a"
                  + " saving. Where that is not clear, more histories may decide it.",
              "choices.csv"));
    }
    parts.add(Part.Section.of("What this assumes", new Part.Bullets(list.assumptions(), "")));
    if (!list.description().isEmpty()) {
      parts.add(
          Part.Section.of("Policy " + list.policy(), new Part.Bullets(list.description(), "plan")));
    }
    return parts;
  }

  private static Part section(String heading, Listing table, String note, String file) {
    boolean cut = table.rows().size() > MOST_ROWS;
    return Part.Section.of(
        heading,
        cut ? new Listing("", table.columns(), table.rows().subList(0, MOST_ROWS)) : table,
        Part.Text.note(note + (cut ? " These are the first rows, and " + file + " has all." : "")));
  }

  @Override
  public Map<String, Csv> tables() {
    return WorkListTables.of(list, this::prognosisOf);
  }
}
