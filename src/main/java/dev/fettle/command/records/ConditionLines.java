package dev.fettle.command.records;

import dev.fettle.base.Units;
import dev.fettle.input.records.SeriesReader;
import dev.fettle.input.table.Table;
import dev.fettle.report.page.Json;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** Writes the lines of a study that read the columns of a record. */
final class ConditionLines {
  private ConditionLines() {}

  static List<String> of(String file, List<SeriesReader.Request> requests) {
    List<String> lines = new ArrayList<>(List.of("conditions:"));
    Set<String> names = new HashSet<>();
    for (SeriesReader.Request request : requests) {
      String name = name(request.column());
      for (int copy = 2; !names.add(name); copy++) {
        name = name(request.column()) + "_" + copy;
      }
      lines.add("  " + name + ": {" + String.join(", ", keys(file, request)) + "}");
    }
    lines.add("  # With repeat: true, a record starts again when it ends.");
    return lines;
  }

  private static List<String> keys(String file, SeriesReader.Request request) {
    List<String> keys = new ArrayList<>();
    for (List<String> key :
        List.of(
            List.of("file", file),
            List.of("sheet", request.options().sheet()),
            List.of("column", request.column()),
            List.of("time_column", request.timeColumn()),
            List.of("time_unit", request.timeUnit()),
            List.of("date_order", request.dateOrder()),
            List.of("time_zone", request.zone() == null ? "" : request.zone().getId()),
            List.of("decimal", request.options().decimal()),
            List.of("encoding", request.options().encoding()))) {
      if (!key.get(1).isEmpty()) {
        keys.add(key.get(0) + ": " + text(key.get(1)));
      }
    }
    if (request.missing() != null) {
      keys.add(
          request.missing().stream()
              .map(code -> Double.isNaN(Units.number(code)) ? text(code) : code)
              .collect(Collectors.joining(", ", "missing: [", "]")));
    }
    keys.add("repeat: true");
    return keys;
  }

  /** A name that rules can use for an input. */
  private static String name(String header) {
    String name =
        Normalizer.normalize(Table.title(header), Normalizer.Form.NFD)
            .replaceAll("\\p{M}", "")
            .toLowerCase(Locale.ROOT)
            .replaceAll("[^a-z0-9]+", "_")
            .replaceAll("^_|_$", "");
    return name.matches("[a-z].*") && isPlain(name) ? name : ("value_" + name).replaceAll("_$", "");
  }

  /** YAML reads a text in JSON's quotes. */
  private static String text(String text) {
    return isPlain(text) ? text : Json.compact(text);
  }

  private static boolean isPlain(String text) {
    return text.matches("(\\p{L}|\\.{0,2}/)[\\p{L}\\d_./-]*")
        && !text.matches("(?i)true|false|null|yes|no|on|off|y|n");
  }
}
