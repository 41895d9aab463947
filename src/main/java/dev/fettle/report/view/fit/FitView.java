package dev.fettle.report.view.fit;

import dev.fettle.base.Numbers;
import dev.fettle.report.page.Csv;
import dev.fettle.report.page.Part;
import dev.fettle.report.view.View;
import dev.fettle.result.fit.Repairs;
import dev.fettle.result.study.Fits;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Shows life laws, with the repairs, the logged work and the groups that the records also have. */
public record FitView(Fits fits) implements View {
  /** The view that suits a fit. */
  public static View of(Fits fits) {
    return fits.wear() == null ? new FitView(fits) : new WearView(fits, fits.wear());
  }

  private List<Fits.Group> groups() {
    return fits.groups() == null ? List.of() : fits.groups();
  }

  /** A law for the lives of unlike parts together would describe none of them. */
  private boolean mixesParts() {
    return groups().stream().anyMatch(group -> !group.part().isEmpty());
  }

  /**
   * The laws of the modes take repairs to renew. If the records rule that out, they do not hold.
   */
  private boolean groupsHold() {
    Repairs repairs = fits.repairs();
    return !groups().isEmpty()
        && (repairs == null
            || repairs.law() == null
            || repairs.verdict() == Repairs.Verdict.CANNOT_TELL);
  }

  @Override
  public String subtitle() {
    Repairs repairs = fits.repairs();
    boolean lives = fits.work() != null || repairs != null;
    return (fits.work() == null && repairs != null
            ? Numbers.count(repairs.failures(), "failure", "failures")
                + " of "
                + Numbers.count(repairs.assets(), "asset", "assets")
            : Numbers.count(fits.failures(), "failure", "failures")
                + " among "
                + Numbers.count(fits.units(), lives ? "life" : "unit", lives ? "lives" : "units"))
        + timesIn(fits.unit());
  }

  static String timesIn(String unit) {
    return unit.isEmpty() ? "" : ", times in " + unit + (unit.length() > 2 ? "s" : "");
  }

  @Override
  public String summary() {
    List<String> blocks = new ArrayList<>();
    if (!groups().isEmpty()) {
      blocks.add(new GroupsView(groups()).summary());
    }
    if (!mixesParts()) {
      blocks.add(
          (groups().isEmpty() ? "" : "All failures together:\n") + new LawsView(fits).summary());
    }
    if (fits.repairs() != null) {
      blocks.add(new RepairsView(fits.repairs(), fits.unit()).summary());
    }
    if (fits.work() != null && !mixesParts()) {
      blocks.add(WorkView.summary(fits.work()));
    }
    blocks.add(
        "To paste into a study:\n"
            + (groupsHold()
                    ? new GroupsView(groups()).linesToPaste(mixesParts() ? null : fits)
                    : LinesToPaste.of(fits))
                .indent(2));
    return blocks.stream()
        .filter(block -> !block.isEmpty())
        .map(String::stripTrailing)
        .collect(Collectors.joining("\n\n", "", "\n"));
  }

  @Override
  public List<Part> parts() {
    if (groups().isEmpty()) {
      return parts(fits, true);
    }
    return new GroupsView(groups()).parts(mixesParts() ? null : fits);
  }

  /**
   * The sections for one set of lives. {@code inFull} adds those of the laws that fit less well.
   */
  static List<Part> parts(Fits fits, boolean inFull) {
    List<Part> parts = new ArrayList<>();
    LawsView laws = new LawsView(fits);
    parts.addAll(laws.parts(inFull));
    if (fits.repairs() != null) {
      // If repairs do not renew, that matters more than which law fits the times between failures.
      parts.add(
          fits.repairs().law() == null ? 2 : 0,
          new RepairsView(fits.repairs(), fits.unit()).section());
    }
    if (fits.work() != null) {
      WorkView.section(fits.work()).ifPresent(parts::add);
    }
    parts.add(LinesToPaste.section(fits, inFull));
    return parts;
  }

  @Override
  public Map<String, Csv> tables() {
    Map<String, Csv> tables = new TreeMap<>(new LawsView(fits).tables());
    if (!groups().isEmpty()) {
      tables.put("groups.csv", new GroupsView(groups()).table());
    }
    if (fits.work() != null) {
      tables.put("work.csv", WorkView.table(fits.work(), groups()));
    }
    tables.putAll(
        LinesToPaste.table(
            groupsHold() ? new GroupsView(groups()).scenarios() : LinesToPaste.scenarios(fits)));
    return tables;
  }
}
