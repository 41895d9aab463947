package dev.fettle.report.view.answer;

import dev.fettle.report.page.Listing;
import dev.fettle.report.page.Part;
import dev.fettle.report.page.Yearly;
import dev.fettle.result.Outcome;
import dev.fettle.result.figures.Estimated;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.result.figures.VariedPath;
import dev.fettle.result.study.Advice;
import dev.fettle.result.study.Optimisation;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sets today's policy beside the proposed one, task by task. */
record ChangesTable(Outcome.Terms terms, Optimisation found) {
  private String value(PolicyResult policy, VariedPath decision) {
    return shown(policy, decision, policy.decisions().get(decision.path()));
  }

  /** A time is given with its job, if the search chose that too. */
  private String shown(PolicyResult policy, VariedPath decision, @Nullable Object value) {
    Object job = policy.decisions().get(jobPath(decision));
    return terms.times().value(value, decision.unit()).replaceFirst("^none$", "nothing")
        + (value instanceof Number && job instanceof String ? " (" + job + ")" : "");
  }

  private static String jobPath(VariedPath decision) {
    return decision.path().replaceFirst("\\.(age|period|min_age|every|at_age)$", ".do");
  }

  private Optional<Advice.Change> priced(VariedPath decision) {
    return Stream.ofNullable(found.advice())
        .flatMap(advice -> advice.changes().stream())
        .filter(change -> change.path().equals(decision.path()))
        .findFirst();
  }

  private boolean isPriced() {
    return found.advice() != null && !found.advice().changes().isEmpty();
  }

  private boolean differs(VariedPath decision) {
    return !found.search().keepsFromPolicy()
        && !Objects.equals(
            found.today().decisions().get(decision.path()),
            found.chosen().decisions().get(decision.path()));
  }

  /** A decision that differs to no effect, as a job does that never falls due, is no change. */
  private List<VariedPath> changed() {
    return found.search().varied().stream()
        .filter(decision -> isPriced() ? priced(decision).isPresent() : differs(decision))
        .toList();
  }

  private Listing listing() {
    Yearly yearly = Yearly.of(terms);
    List<String> labels =
        List.of(
            "What changes",
            "Today",
            found.recommended() == null ? "Closest" : "Proposed",
            "What it is worth");
    List<Listing.Row> rows = new ArrayList<>();
    for (VariedPath decision : changed()) {
      List<Listing.Cell> cells =
          new ArrayList<>(
              Stream.of(
                      decision.label(),
                      value(found.today(), decision),
                      value(found.chosen(), decision))
                  .map(Listing.Cell::of)
                  .toList());
      priced(decision)
          .map(Advice.Change::saving)
          .ifPresent(saving -> cells.add(Listing.Cell.of(yearly.worth(saving), saving.mean())));
      rows.add(new Listing.Row(cells, "", false));
    }
    return Listing.of("", labels.subList(0, isPriced() ? 4 : 3), rows);
  }

  /** Says why a change is proposed that costs money; empty if there is none. */
  private String remark() {
    boolean dear =
        changed().stream()
            .flatMap(decision -> priced(decision).stream())
            .anyMatch(
                change ->
                    change.saving().mean() < -Estimated.REACH * change.saving().standardError());
    if (!dear || changed().size() < 2) {
      return "";
    }
    return "The changes belong together. One that costs money "
        + (found.cases() != null
            ? "may guard against things turning out otherwise."
            : !found.search().limits().isEmpty()
                ? "may be needed to meet the limits."
                : found.search().rule().equals("knee")
                    ? "may buy availability."
                    : "may pay only once the others are made.");
  }

  private List<String> same() {
    return found.search().varied().stream()
        .filter(decision -> !differs(decision))
        .map(decision -> decision.label() + " stays at " + value(found.today(), decision))
        .toList();
  }

  List<Part> parts() {
    Part plan = new Part.Bullets(found.chosen().description(), "plan");
    if (changed().isEmpty()) {
      return List.of(plan);
    }
    List<Part> parts = new ArrayList<>(List.of(listing()));
    if (!remark().isEmpty()) {
      parts.add(Part.Text.note(remark()));
    }
    parts.add(
        new Part.Fold(
            "What stays the same, and the whole policy",
            List.of(new Part.Bullets(same(), ""), plan)));
    return parts;
  }

  String text() {
    String plan =
        found.chosen().description().stream()
            .map(line -> "    " + line + "\n")
            .collect(Collectors.joining());
    if (changed().isEmpty()) {
      return (found.search().keepsFromPolicy() ? "  Today's policy:\n" : "  The policy:\n") + plan;
    }
    return listing().asText(Integer.MAX_VALUE)
        + remark().indent(2)
        + "\n  The whole policy:\n"
        + plan;
  }
}
