package dev.fettle.input.assets;

import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.input.section.StudyPaths;
import dev.fettle.input.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells the columns that set a study path from columns of notes, and from misspelt paths. */
final class AssetColumns {
  /** A column that sets a path. {@code unit} is what the header says besides, and may be empty. */
  record Column(int index, String path, String unit) {}

  private static final int LONGEST_HEADER = 500;
  private static final Pattern WITH_UNIT =
      Pattern.compile("(?s)(.+?)\\s*(?:[(\\[](.*)[)\\]]|(?:,|\\sin\\s)\\s*(.+))");
  private static final Pattern NOTE =
      Pattern.compile("(?is)(notes?|comments?|remarks?)(?![\\p{L}.]).*");
  private static final Pattern VALUE =
      Pattern.compile(
          "\\p{Sc}?\\h*[-+]?[\\d.,'\\h]*\\d(?:[eE][-+]?\\d+)?\\h*[%/\\p{Sc}\\p{L}\\h]*");

  /** These keys of a study do nothing for an asset, and a list of assets often has such columns. */
  private static final Set<String> WITHOUT_EFFECT = Set.of("name", "version");

  /** Numbers under a header with one of these words are likely to be meant for the study. */
  private static final List<String> WEIGHTY_WORDS =
      List.of(
          ("cost costs price downtime outage mission age life mtbf mttf mttr interval period"
                  + " duration rate qty quantity count")
              .split(" ", -1));

  private final Table table;
  private final StudyOutline study;
  private final ShortHeaders shortHeaders;

  AssetColumns(Table table, StudyOutline study, ShortHeaders shortHeaders) {
    this.shortHeaders = shortHeaders;
    this.table = table;
    this.study = study;
  }

  /** The columns that set a path. All others, except that of the {@code names}, hold notes. */
  List<Column> besides(int names) {
    List<Column> columns = new ArrayList<>();
    for (int index = 0; index < table.headers().size(); index++) {
      if (index == names) {
        continue;
      }
      Optional<Column> found = find(index);
      if (found.isEmpty()) {
        refuseIfMeantAsPath(index);
      } else if (!isNoteUnderKey(found.get())) {
        check(found.get(), columns);
        columns.add(found.get());
      }
    }
    return columns;
  }

  private Optional<Column> find(int index) {
    String header = table.headers().get(index);
    if (header.length() > LONGEST_HEADER) {
      return Optional.empty();
    }
    Matcher parts = WITH_UNIT.matcher(header);
    Optional<Column> found =
        study
            .written(header)
            .or(() -> shortPath(header, index))
            .map(path -> new Column(index, path, ""));
    if (found.isEmpty() && parts.matches()) {
      String unit = parts.group(parts.group(2) == null ? 3 : 2).strip();
      found = path(parts.group(1), index).map(path -> new Column(index, path, unit));
    }
    if (found.isEmpty()) {
      found = study.path(header).map(path -> new Column(index, path, ""));
    }
    // A unit may also just follow, as in "downtime_cost_per_day".
    for (int end = header.length() - 1; found.isEmpty() && end > 0; end--) {
      if (" _/".indexOf(header.charAt(end)) >= 0) {
        String title = header.substring(0, end);
        String unit = header.substring(end).replace('_', ' ').strip();
        found =
            study
                .path(title)
                .or(() -> Units.secondsIn(unit) > 0 ? shortPath(title, index) : Optional.empty())
                .filter(path -> takesNumbers(path) && holdsValues(index))
                .map(path -> new Column(index, path, unit));
      }
    }
    return found;
  }

  private Optional<String> path(String title, int index) {
    return study.path(title).or(() -> shortPath(title, index));
  }

  private Optional<String> shortPath(String title, int index) {
    List<ShortHeaders.Meaning> meanings = shortHeaders.meanings(title, holdsValues(index));
    if (meanings.size() > 1) {
      throw table.headerError(
          index,
          "could be meant for several parts of the study. Say which, as in "
              + Spelling.quote(meanings.get(0).header())
              + " or "
              + Spelling.quote(meanings.get(1).header())
              + ".");
    }
    return meanings.stream().map(ShortHeaders.Meaning::path).findFirst();
  }

  private boolean takesNumbers(String path) {
    return study.declared(path).stream().anyMatch(value -> value.kind() != null);
  }

  /** "System" over "Cooling" is a note, though a study has a key of that name. */
  private boolean isNoteUnderKey(Column column) {
    String path = column.path();
    if (path.equals("start")) {
      // Lists of assets often give the date on which each went into service.
      return !study.valuePaths().contains(path);
    }
    if (path.equals("shutdowns")
        && table.filledCells(column.index()).anyMatch(cell -> cell.matches("(?s)\\[.*|never"))) {
      return false;
    }
    List<String> components = study.components();
    boolean takesMappings =
        components.contains(path)
            || (!path.contains(".")
                && !path.equals("currency")
                && !takesNumbers(path)
                && !holdsValues(column.index()));
    return WITHOUT_EFFECT.contains(path)
        || (takesMappings
            && table
                .filledCells(column.index())
                .noneMatch(cell -> cell.startsWith("{") || components.contains(cell)));
  }

  private void check(Column column, List<Column> earlier) {
    if (column.path().equals("currency")) {
      throw table.headerError(
          column.index(), "cannot differ, since the assets' costs are added up. Remove it.");
    }
    if (column.path().contains("=")) {
      throw table.headerError(
          column.index(), "is no path, since it has an equals sign. Correct the header.");
    }
    if (earlier.stream().anyMatch(other -> other.path().equals(column.path()))) {
      throw table.headerError(
          column.index(),
          "sets "
              + Spelling.quote(column.path())
              + " a second time. Keep one column for each path.");
    }
  }

  /** A column is not passed over if it looks as if it should change the answer. */
  private void refuseIfMeantAsPath(int index) {
    String header = table.headers().get(index);
    if (header.length() > LONGEST_HEADER
        || NOTE.matcher(header).matches()
        || table.filledCells(index).findAny().isEmpty()) {
      return;
    }
    Matcher parts = WITH_UNIT.matcher(header);
    String title = parts.matches() ? parts.group(1) : header;
    boolean values = holdsValues(index);
    if (shortHeaders.isAboutToday(title)) {
      throw table.headerError(
          index,
          "looks as if it says how the assets stand today, but sets nothing in the study. "
              + shortHeaders.offer()
              + " If it only holds notes, head it "
              + Spelling.quote("note: " + header)
              + ".");
    }
    Optional<String> meant = meant(title, values);
    if (meant.isPresent() || looksLikePath(title, values) || (values && hasWeightyWord(title))) {
      throw table.headerError(
          index,
          "is no path of the study, but looks as if it should change the answer. "
              + meant
                  .map(path -> "Did you mean " + Spelling.quote(path) + "?")
                  .orElse("Head it with the path that it sets, such as downtime_cost.")
              + " If it only holds notes, head it "
              + Spelling.quote("note: " + header)
              + ".");
    }
  }

  /** The path that a header misspells, or of which it gives only the last key. */
  private Optional<String> meant(String title, boolean values) {
    boolean severalWords = words(title).count() > 1;
    List<String> paths =
        Stream.concat(study.valuePaths().stream(), StudyPaths.TOP.stream())
            .filter(path -> !WITHOUT_EFFECT.contains(path) && !path.startsWith("search."))
            .filter(path -> path.contains(".") ? severalWords : values && takesNumbers(path))
            .toList();
    String key = StudyPaths.lastKey(title).strip().replace(' ', '_');
    return Spelling.nearest(title, paths)
        .or(
            () ->
                Spelling.nearest(key, study.conditions())
                    // Most short words are one letter away from a short name.
                    .filter(name -> name.length() > 3 || name.equalsIgnoreCase(key))
                    .map(name -> "conditions." + name))
        .or(
            () ->
                paths.stream()
                    .filter(path -> values && takesNumbers(path))
                    .filter(path -> Table.plain(StudyPaths.lastKey(path)).equals(Table.plain(key)))
                    .findFirst());
  }

  private boolean looksLikePath(String title, boolean values) {
    List<String> starts =
        Stream.concat(StudyPaths.TOP.stream(), study.components().stream()).toList();
    return title.matches("[^.]*[^.\\s]\\.[^.\\s].*")
        && (values || Spelling.nearest(title.substring(0, title.indexOf('.')), starts).isPresent());
  }

  private boolean hasWeightyWord(String title) {
    List<String> weighty =
        Stream.concat(
                WEIGHTY_WORDS.stream(), study.conditions().stream().flatMap(AssetColumns::words))
            .toList();
    String underscored = title.toLowerCase(Locale.ROOT).replace(' ', '_');
    return words(title).anyMatch(weighty::contains)
        || takesNumbers("any." + underscored)
        || takesNumbers("components.any." + underscored);
  }

  private static Stream<String> words(String text) {
    return Arrays.stream(
            text.replaceAll("(\\p{Ll})(\\p{Lu})", "$1 $2")
                .toLowerCase(Locale.ROOT)
                .split("\\P{L}+", -1))
        .filter(word -> !word.isEmpty());
  }

  /** Whether at least half of a column's cells are numbers, with or without a unit. */
  private boolean holdsValues(int index) {
    long values =
        table
            .filledCells(index)
            .filter(cell -> cell.length() < 40 && VALUE.matcher(cell).matches())
            .count();
    return values > 0 && 2 * values >= table.filledCells(index).count();
  }
}
