package dev.fettle.report.view.tables;

import dev.fettle.report.page.Csv;
import dev.fettle.report.page.Part;
import dev.fettle.report.view.View;
import dev.fettle.result.TableReading;
import dev.fettle.result.study.Inspection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Shows what was understood of a table, and how to use it. */
public record InspectionView(Inspection inspection, TableReading table) implements View {
  @Override
  public String subtitle() {
    return switch (inspection.kind()) {
      case RECORD -> "a record of conditions over time";
      case FAILURES -> "failure records";
      case LIST -> "a list without times, such as one of assets or of inputs for rules";
    };
  }

  private String use() {
    return switch (inspection.kind()) {
      case RECORD ->
          "Paste the lines that you need into a study. A file's path counts from the study's"
              + " folder.";
      case FAILURES -> "This command fits life laws, and prints the lines to paste into a study.";
      case LIST ->
          "One of these commands may take it. Put your own study or rule file in its place.";
    };
  }

  @Override
  public boolean showsTablesRead() {
    return true;
  }

  @Override
  public String summary() {
    TableReadingView view = new TableReadingView(table);
    return view.opening()
        + "\n\n"
        + view.columns().asText(60)
        + (view.remarks().isEmpty() ? "" : "\n")
        + view.remarks().stream().map(remark -> remark + "\n").collect(Collectors.joining())
        + "\n"
        + use()
        + "\n\n"
        + String.join("\n", inspection.lines())
        + "\n";
  }

  @Override
  public List<Part> parts() {
    return List.of(
        new Part.Section("What was read", new TableReadingView(table).parts()),
        Part.Section.of(
            "How to use it",
            Part.Text.plain(use()),
            new Part.Text(String.join("\n", inspection.lines()), "code")));
  }

  @Override
  public Map<String, Csv> tables() {
    return Map.of();
  }
}
