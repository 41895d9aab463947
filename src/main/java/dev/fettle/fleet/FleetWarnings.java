package dev.fettle.fleet;

import dev.fettle.base.Numbers;
import dev.fettle.base.Spelling;
import dev.fettle.base.words.PasteLine;
import dev.fettle.result.study.Fleet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes a fleet's warnings. Those of the assets are grouped, so that each kind is said once. */
public final class FleetWarnings {
  private static final int MOST_REFUSALS = 5;
  private static final int MOST_KINDS = 20;
  private static final int MOST_NAMES = 3;

  /** What differs between warnings of one kind: the asset's own cell or file, and the numbers. */
  private static final Pattern PARTICULARS =
      Pattern.compile(
          "^--set .*?: |^.*?\\.\\w+(?::\\d+)+: |[-+]?\\d[\\d.,]*(?:[eE][-+]?\\d+)?"
              + "(?: (?:h|min|days?|weeks?|months?|years?)\\b)?");

  /** The assets that have one kind of warning, with the first one's text. */
  private static final class Kind {
    private final String text;
    private final Set<String> assets = new LinkedHashSet<>();
    private boolean same = true;

    Kind(String text) {
      this.text = text;
    }
  }

  private FleetWarnings() {}

  static List<String> of(Fleet fleet, boolean longRun) {
    List<String> warnings = new ArrayList<>();
    fleet.refused().stream()
        .limit(MOST_REFUSALS)
        .forEach(
            refusal ->
                warnings.add(
                    "the totals leave out "
                        + Spelling.quote(refusal.asset())
                        + ", which has bad input. "
                        + refusal.error()));
    if (fleet.refused().size() > MOST_REFUSALS) {
      warnings.add(
          "the totals leave out "
              + Numbers.readable(fleet.refused().size())
              + " assets in all; refused.csv lists them.");
    }
    long outside = fleet.plan().stream().filter(row -> !row.meetsLimits()).count();
    if (outside > 0) {
      warnings.add(
          "no policy is shown to meet the limits for "
              + Numbers.count(outside, "asset", "assets")
              + ", so the plan has the policy that comes closest.");
    }
    if (!fleet.withinBudget()) {
      warnings.add(
          "the budget is less than the cheapest policies cost, which is "
              + Numbers.significant(fleet.planned().maintenanceCost().mean(), 4)
              + (longRun ? " a year" : "")
              + ". The plan shows those.");
    }
    Map<String, List<String>> byAsset = new LinkedHashMap<>();
    fleet.plan().forEach(row -> byAsset.put(row.asset(), row.warnings()));
    warnings.addAll(grouped(byAsset));
    return warnings;
  }

  /** The assets' warnings, each kind once. They point to assets.csv for the rest. */
  public static List<String> grouped(Map<String, List<String>> byAsset) {
    Map<String, Kind> kinds = new LinkedHashMap<>();
    for (Map.Entry<String, List<String>> asset : byAsset.entrySet()) {
      for (String text : asset.getValue()) {
        if (!text.equals(FleetSummary.NOT_PICKED)) {
          Kind kind =
              kinds.computeIfAbsent(
                  PARTICULARS.matcher(text).replaceAll(""), unused -> new Kind(text));
          kind.assets.add(asset.getKey());
          kind.same &= kind.text.equals(text);
        }
      }
    }
    List<String> warnings =
        kinds.values().stream()
            .sorted(Comparator.comparingInt(kind -> -kind.assets.size()))
            .limit(MOST_KINDS)
            .map(kind -> sentence(kind, byAsset.size()))
            .collect(Collectors.toCollection(ArrayList::new));
    if (kinds.size() > MOST_KINDS) {
      warnings.add(
          "assets.csv has "
              + Numbers.count(kinds.size() - MOST_KINDS, "further kind", "further kinds")
              + " of warning.");
    }
    return warnings;
  }

  private static String sentence(Kind kind, int all) {
    List<String> assets = List.copyOf(kind.assets);
    // A cell reaches the search as a --set, but the user wrote no such flag.
    String text = kind.text.replaceFirst("^--set ", "").replaceFirst("^The ", "the ");
    if (kind.same) {
      return "for "
          + (assets.size() == all && all > 1 ? "every asset" : names(assets))
          + ": "
          + text;
    }
    String more =
        assets.size() == 1
            ? "assets.csv has more of this kind."
            : "assets.csv has a like warning for " + names(assets.subList(1, assets.size())) + ".";
    String own = "for " + Spelling.quote(assets.get(0));
    // A line to paste has to stay at the end.
    return PasteLine.in(text).line().isEmpty()
        ? own + ": " + text + " " + more
        : own + " (" + more.substring(0, more.length() - 1) + "): " + text;
  }

  private static String names(List<String> assets) {
    int shown = assets.size() <= MOST_NAMES + 1 ? assets.size() - 1 : MOST_NAMES;
    String last =
        shown == assets.size() - 1
            ? Spelling.quote(assets.get(shown))
            : Numbers.readable(assets.size() - shown) + " more assets";
    return shown == 0
        ? last
        : assets.stream().limit(shown).map(Spelling::quote).collect(Collectors.joining(", "))
            + " and "
            + last;
  }
}
