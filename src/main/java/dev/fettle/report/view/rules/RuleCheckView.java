package dev.fettle.report.view.rules;

import dev.fettle.base.Numbers;
import dev.fettle.base.Problem;
import dev.fettle.report.page.Csv;
import dev.fettle.report.page.FigureFormat;
import dev.fettle.report.page.Listing;
import dev.fettle.report.page.Part;
import dev.fettle.report.view.View;
import dev.fettle.result.rules.RuleCheck;
import java.util.List;
import java.util.Map;

/** Shows a check's findings as a compiler would. */
public record RuleCheckView(RuleCheck checked) implements View {
  private static final List<String> HEADERS =
      List.of("severity", "kind", "file", "line", "message");

  @Override
  public String subtitle() {
    return checked.findings().isEmpty()
        ? "no findings"
        : Numbers.count(checked.errors(), "error", "errors")
            + ", "
            + Numbers.count(checked.findings().size() - checked.errors(), "warning", "warnings");
  }

  @Override
  public boolean isTitled() {
    return false;
  }

  @Override
  public String summary() {
    StringBuilder text = new StringBuilder();
    for (RuleCheck.Finding finding : checked.findings()) {
      Problem problem = finding.problem();
      text.append(problem.at())
          .append(": ")
          .append(finding.severity())
          .append(": ")
          .append(finding.message())
          .append(" [")
          .append(finding.kind())
          .append(']')
          .append(problem.excerpt())
          .append('\n');
    }
    return text
        + Numbers.count(checked.files().size(), "file", "files")
        + " checked: "
        + subtitle()
        + ".\n";
  }

  private List<List<String>> rows() {
    return checked.findings().stream()
        .map(f -> List.of(f.severity(), f.kind(), f.file(), String.valueOf(f.line()), f.message()))
        .toList();
  }

  @Override
  public List<Part> parts() {
    return List.of(
        Part.Section.of(
            "Findings",
            Listing.ofText("", HEADERS.stream().map(FigureFormat::capitalised).toList(), rows())));
  }

  @Override
  public Map<String, Csv> tables() {
    return Map.of("findings.csv", Csv.of(HEADERS, rows()));
  }
}
