package dev.fettle.report.view.rules;

import dev.fettle.base.Numbers;
import dev.fettle.report.page.Csv;
import dev.fettle.report.page.Listing;
import dev.fettle.report.page.Part;
import dev.fettle.report.view.View;
import dev.fettle.result.rules.DecisionTableResult;
import java.util.List;
import java.util.Map;

/** Shows a decision table as CSV or, if a file was written, says so. */
public record DecisionTableView(DecisionTableResult table) implements View {
  @Override
  public String subtitle() {
    return Numbers.count(table.rows().size(), "rule", "rules");
  }

  @Override
  public boolean isTitled() {
    return false;
  }

  @Override
  public String summary() {
    return table.done().isEmpty()
        ? Csv.of(table.headers(), table.rows()).text()
        : table.done() + "\n";
  }

  @Override
  public List<Part> parts() {
    return List.of(Part.Section.of("Rules", Listing.ofText("", table.headers(), table.rows())));
  }

  @Override
  public Map<String, Csv> tables() {
    return Map.of("rules.csv", Csv.of(table.headers(), table.rows()));
  }
}
