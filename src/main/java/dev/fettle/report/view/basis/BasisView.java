package dev.fettle.report.view.basis;

import dev.fettle.base.Numbers;
import dev.fettle.base.Units;
import dev.fettle.report.page.FigureFormat;
import dev.fettle.report.page.Listing;
import dev.fettle.report.page.Listing.Cell;
import dev.fettle.report.page.Part;
import dev.fettle.report.view.today.WorkListText;
import dev.fettle.result.Outcome;
import dev.fettle.result.basis.Basis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Shows the costs, the system and the rules that a result rests on. */
public final class BasisView {
  private BasisView() {}

  public static List<Part> sections(Basis basis, Outcome.Terms terms) {
    FigureFormat words = FigureFormat.of(terms);
    List<Part> sections = new ArrayList<>(List.of(costs(basis, terms, words), system(basis)));
    if (!basis.rules().isEmpty()) {
      sections.add(RuleParts.checks(basis));
      basis.rules().forEach(rules -> sections.add(RuleParts.section(rules)));
    }
    return sections;
  }

  /** Lines to sign on, which show only in print. */
  public static Part signatures() {
    return new Part.Group(
        "signatures",
        "",
        Stream.of("Prepared by", "Approved by", "Date").<Part>map(Part.Text::plain).toList());
  }

  private static Part costs(Basis basis, Outcome.Terms terms, FigureFormat words) {
    List<Listing.Row> jobs =
        basis.jobs().stream()
            .map(
                job ->
                    Listing.Row.of(
                        Cell.of(job.component()),
                        Cell.of(job.job()),
                        money(job.cost()),
                        Cell.of(
                            duration(job.duration(), terms)
                                + (job.delay() > 0
                                    ? ", after a wait of " + time(job.delay())
                                    : "")),
                        Cell.of(String.join("; ", job.notes()))))
            .toList();
    List<Part> parts = new ArrayList<>();
    if (!jobs.isEmpty()) {
      parts.add(
          Listing.of(
              "", List.of("Component", "Job", words.inMoney("Cost"), "Takes", "Notes"), jobs));
    }
    parts.add(
        Listing.of(
            "",
            List.of("Other costs", words.inMoney("Cost")),
            basis.prices().stream()
                .map(price -> Listing.Row.of(Cell.of(price.what()), money(price.amount())))
                .toList()));
    parts.add(
        Part.Text.note(
            (terms.discountRate() > 0
                    ? "Later costs are discounted by "
                        + Numbers.readable(100 * terms.discountRate())
                        + "% a year."
                    : "Later costs are not discounted.")
                + (terms.scenarios() > 1
                    ? " These are the study's own values, and some differ between its scenarios."
                    : "")));
    return new Part.Section("The costs and durations assumed", parts);
  }

  private static Cell money(double amount) {
    return Cell.of(Numbers.readable(amount), amount);
  }

  private static String duration(double[] points, Outcome.Terms terms) {
    return points[0] == points[2]
        ? terms.times().text(points[1])
        : "about " + time(points[1]) + ", mostly " + time(points[0]) + " to " + time(points[2]);
  }

  private static String time(double hours) {
    return hours == Units.NEVER ? "never" : WorkListText.time(hours);
  }

  private static Part system(Basis basis) {
    List<Part> parts = new ArrayList<>();
    Basis.Block system = basis.system();
    if (system == null) {
      parts.add(Part.Text.plain("The system has too many parts to draw. Its study has them all."));
    } else {
      parts.add(new Part.Group("diagram", "", List.of(block(system))));
      parts.add(
          Part.Text.note(
              "The plant works while there is a path from left to right through parts that work."));
    }
    if (!basis.lives().isEmpty()) {
      parts.add(
          Listing.ofText(
              "Lives without maintenance, where no rules give them",
              List.of("Component", "Fails by", "One in ten by", "Half by", "Nine in ten by"),
              basis.lives().stream()
                  .map(
                      life ->
                          Stream.concat(
                                  Stream.of(
                                      life.component(),
                                      life.mode()
                                          + (life.hidden() ? " (unnoticed until tested)" : "")),
                                  Arrays.stream(life.life()).mapToObj(BasisView::time))
                              .toList())
                  .toList()));
    }
    return new Part.Section("The system", parts);
  }

  private static Part block(Basis.Block block) {
    if (block.parts().isEmpty()) {
      return new Part.Text(block.label(), "block");
    }
    Part inner =
        new Part.Group(
            block.parallel() ? "parallel" : "series",
            "",
            block.parts().stream()
                .<Part>map(part -> new Part.Group("branch", "", List.of(block(part))))
                .toList());
    return block.label().isEmpty()
        ? inner
        : new Part.Group("gate", "", List.of(Part.Text.note(block.label()), inner));
  }
}
