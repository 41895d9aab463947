package dev.fettle.report.view.rules;

import dev.fettle.base.Numbers;
import dev.fettle.report.page.Csv;
import dev.fettle.report.page.Part;
import dev.fettle.report.view.View;
import dev.fettle.result.rules.RuleAnswers;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Shows one point in words, and several as CSV. */
public record RuleAnswersView(RuleAnswers answers) implements View {
  @Override
  public String subtitle() {
    return "the rules at " + Numbers.count(answers.rows().size(), "point", "points");
  }

  @Override
  public boolean isTitled() {
    return false;
  }

  @Override
  public String summary() {
    if (answers.rows().size() != 1) {
      return table().text();
    }
    RuleAnswers.Row row = answers.rows().get(0);
    return row.outputs().entrySet().stream()
        .map(
            output ->
                output.getKey()
                    + " = "
                    + (output.getValue().isNaN()
                        ? "no value"
                        : Numbers.rounded(output.getValue(), 6))
                    + "  ("
                    + ExplanationView.degrees(row.degrees().getOrDefault(output.getKey(), Map.of()))
                    + ")\n")
        .collect(Collectors.joining());
  }

  private static Map<String, Object> cells(RuleAnswers.Row row) {
    Map<String, Object> cells = new LinkedHashMap<>(row.inputs());
    cells.putAll(row.outputs());
    row.degrees()
        .forEach(
            (output, terms) ->
                terms.forEach((term, degree) -> cells.put(output + "." + term, degree)));
    return cells;
  }

  private Csv table() {
    Csv table =
        new Csv(
            answers.rows().stream().limit(1).flatMap(row -> cells(row).keySet().stream()).toList());
    answers.rows().forEach(row -> table.add(cells(row).values()));
    return table;
  }

  @Override
  public List<Part> parts() {
    return List.of(
        Part.Section.of(
            "Answers",
            new Part.Text(
                summary().lines().limit(1000).collect(Collectors.joining("\n")), "code")));
  }

  @Override
  public Map<String, Csv> tables() {
    return Map.of("answers.csv", table());
  }
}
