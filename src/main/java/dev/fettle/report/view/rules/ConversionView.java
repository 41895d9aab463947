package dev.fettle.report.view.rules;

import dev.fettle.base.Numbers;
import dev.fettle.report.page.Csv;
import dev.fettle.report.page.Listing;
import dev.fettle.report.page.Part;
import dev.fettle.report.view.View;
import dev.fettle.result.rules.Conversion;
import java.util.List;
import java.util.Map;

/** Shows converted rules or, if a file was written, says so. */
public record ConversionView(Conversion conversion) implements View {
  @Override
  public String subtitle() {
    return Numbers.count(conversion.rules(), "rule", "rules");
  }

  @Override
  public boolean isTitled() {
    return false;
  }

  @Override
  public String summary() {
    return conversion.file() == null
        ? conversion.fcl()
        : "Wrote " + subtitle() + " to " + conversion.file() + ".\n";
  }

  @Override
  public List<Part> parts() {
    List<List<String>> lines =
        conversion.fcl().lines().filter(line -> !line.isEmpty()).map(List::of).toList();
    return List.of(Part.Section.of("Rules", Listing.ofText("", List.of("FCL"), lines)));
  }

  @Override
  public Map<String, Csv> tables() {
    return Map.of();
  }
}
