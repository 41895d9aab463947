package dev.fettle.report.view.rules;

import dev.fettle.base.Numbers;
import dev.fettle.report.page.Csv;
import dev.fettle.report.page.Listing;
import dev.fettle.report.page.Part;
import dev.fettle.report.view.View;
import dev.fettle.result.rules.Explanation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Shows each block's reasoning: what went in, which rules fired, and what came out. */
public record ExplanationView(Explanation explanation) implements View {
  @Override
  public String subtitle() {
    return "why the rules conclude what they do";
  }

  /** The terms with some degree, strongest first. */
  static String degrees(Map<String, Double> degrees) {
    String text =
        degrees.entrySet().stream()
            .filter(term -> term.getValue() > 0)
            .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
            .map(term -> term.getKey() + " " + Numbers.rounded(term.getValue(), 3))
            .collect(Collectors.joining(", "));
    return text.isEmpty() ? "no term" : text;
  }

  public static Listing readings(String what, List<Explanation.Reading> readings) {
    int columns = readings.stream().anyMatch(reading -> !reading.origin().isEmpty()) ? 4 : 3;
    return Listing.of(
        "",
        List.of(what, "Value", "Is", "Source").subList(0, columns),
        readings.stream()
            .map(
                r ->
                    new Listing.Row(
                        List.of(
                                Listing.Cell.of(r.name()),
                                Listing.Cell.of(
                                    Double.isNaN(r.value())
                                        ? ""
                                        : Numbers.significant(r.value(), 6),
                                    r.value()),
                                Listing.Cell.of(degrees(r.degrees())),
                                Listing.Cell.of(r.origin()))
                            .subList(0, columns),
                        "",
                        false))
            .toList());
  }

  public static Listing fired(Explanation.Step step) {
    return Listing.of(
        "",
        List.of("Rule", "Strength", "Says", "Held back by"),
        step.rules().stream()
            .map(
                r ->
                    Listing.Row.of(
                        Listing.Cell.of(r.label()),
                        Listing.Cell.of(r.support(), 3),
                        Listing.Cell.of(r.text()),
                        Listing.Cell.of(r.weakest())))
            .toList());
  }

  public static String count(Explanation.Step step) {
    return step.rules().size()
        + " of "
        + Numbers.count(step.rules().size() + (long) step.silentRules(), "rule", "rules")
        + " fired.";
  }

  @Override
  public String summary() {
    List<String> blocks = new ArrayList<>();
    for (Explanation.Step step : explanation.steps()) {
      StringBuilder text =
          new StringBuilder(
              step.title()
                  + "\n\n"
                  + readings("Input", step.inputs()).asText(100)
                  + "\n  "
                  + count(step)
                  + "\n");
      for (Explanation.Fired rule : step.rules().stream().limit(30).toList()) {
        text.append(
                String.format(
                    Locale.ROOT,
                    "  %5.3f  rule %s: %s\n",
                    rule.support(),
                    rule.label(),
                    rule.text()))
            .append(
                rule.weakest().isEmpty() ? "" : "         held back by " + rule.weakest() + "\n");
      }
      text.append(step.rules().size() > 30 ? "  ... and weaker ones, which --json lists\n" : "")
          .append('\n')
          .append(readings("Output", step.outputs()).asText(100))
          .append('\n');
      blocks.add(text + String.join("\n", step.verdict()).indent(2));
    }
    return String.join("\n", blocks);
  }

  @Override
  public List<Part> parts() {
    return explanation.steps().stream()
        .<Part>map(
            step ->
                Part.Section.of(
                    step.title(),
                    new Part.Bullets(step.verdict(), "plan"),
                    Part.Group.columns(
                        List.of(
                            readings("Input", step.inputs()), readings("Output", step.outputs()))),
                    fired(step),
                    Part.Text.note(count(step))))
        .toList();
  }

  @Override
  public Map<String, Csv> tables() {
    Csv table = new Csv(List.of("block", "rule", "support", "text"));
    explanation
        .steps()
        .forEach(
            step ->
                step.rules()
                    .forEach(
                        rule ->
                            table.add(step.title(), rule.label(), rule.support(), rule.text())));
    return Map.of("fired.csv", table);
  }
}
