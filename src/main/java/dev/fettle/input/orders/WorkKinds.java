package dev.fettle.input.orders;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.base.Problem;
import dev.fettle.base.Spelling;
import dev.fettle.input.roles.Column;
import dev.fettle.input.roles.ColumnRoles;
import dev.fettle.input.roles.Role;
import dev.fettle.input.table.Table;
import dev.fettle.input.table.TableUse;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Says for each work order whether it follows a failure, renews a part, or does neither. */
final class WorkKinds {
  /** What an order means for a part's life. */
  enum Kind {
    FAILURE("a failure"),
    RENEWAL("a renewal"),
    /** The part or the asset leaves service. */
    REMOVAL("the end of service"),
    OTHER("neither"),
    /** The work was not done, or the user wants it left out. */
    LEFT_OUT("left out");

    private final String words;

    Kind(String words) {
      this.words = words;
    }
  }

  /** "Preventive" and "repair" are not here: either may or may not end a life. */
  private static final Map<Kind, Pattern> USUAL =
      Map.of(
          Kind.FAILURE,
          Pattern.compile(
              "(f|fail|failed|failure|fault|breakdown|corrective|emergency|unplanned|unscheduled|reactive)"
                  + "(maintenance|repair|work|replacement)?"),
          Kind.RENEWAL,
          Pattern.compile(
              "(planned|preventive|preventative|scheduled|pm)?"
                  + "(replace|replaced|replacement|renew|renewed|renewal|overhaul|overhauled|rebuild)"
                  + "|install|installed|installation|commissioned|commissioning|new"),
          Kind.REMOVAL,
          Pattern.compile("decommission(ed|ing)?|scrapped|sold|retired|disposed"),
          Kind.OTHER,
          Pattern.compile(
              "(routine|planned|scheduled)?(inspect|inspected|inspection|check|test|testing|lubrication|lube"
                  + "|greasing|clean|cleaning|calibration|conditionmonitoring|reading|meterreading)"));

  private static final Pattern CANCELLED =
      Pattern.compile("cancell?ed|can|void|deleted|rejected|duplicate");
  private static final int MOST_LISTED = 12;

  /** A value of one column, which a flag gives a meaning. */
  private record Code(Column column, String code, Kind kind) {}

  private final Table table;
  private final TableUse use;
  private final ColumnRoles roles;
  private final Optional<Column> work;
  private final List<Code> codes = new ArrayList<>();
  private final Kind[] kinds;

  /** The number of rows of each kind of work that neither a flag nor its word explains. */
  private final Map<String, Integer> unknown = new LinkedHashMap<>();

  WorkKinds(
      Table table, TableUse use, ColumnRoles roles, List<String> failureCodes, LogOptions options) {
    this.table = table;
    this.use = use;
    this.roles = roles;
    work = roles.find(Role.WORK);
    work.ifPresent(column -> use.column(column.index(), "kind of work"));
    options.ignoreCodes().forEach(code -> add("--ignore-code", code, Kind.OTHER));
    failureCodes.forEach(code -> add("--failure-code", code, Kind.FAILURE));
    options.renewalCodes().forEach(code -> add("--renewal-code", code, Kind.RENEWAL));
    if (work.isEmpty() && failureCodes.isEmpty()) {
      requireLogOfFailures();
    }
    Optional<Column> status =
        roles.withoutRole().stream()
            .filter(c -> c.isTitled("(wo|order|workorder|job)?(status|state)"))
            .findFirst();
    kinds = new Kind[table.rows()];
    for (int row = 0; row < kinds.length; row++) {
      if (status.isPresent() && CANCELLED.matcher(status.get().code(row)).matches()) {
        use.column(status.get().index(), "status");
        use.skip(row, "a cancelled order");
        kinds[row] = Kind.LEFT_OUT;
      } else {
        kinds[row] = classify(row, failureCodes.isEmpty());
      }
    }
    if (failureCodes.isEmpty() && !unknown.isEmpty()) {
      throw question();
    }
    work.ifPresent(this::report);
  }

  Kind of(int row) {
    return kinds[row];
  }

  /** The log's word for an order's kind of work, in lower case. */
  String code(int row) {
    return work.map(column -> column.code(row)).orElse("");
  }

  static boolean occurs(Column column, String code) {
    return column.codes().contains(Column.asCode(code.strip()));
  }

  /** A flag's value is a kind of work, or HEADER=VALUE for another column. */
  private void add(String flag, String value, Kind kind) {
    int equals = value.indexOf('=');
    boolean other = equals > 0 && table.find(value.substring(0, equals).strip()) >= 0;
    if (!other && work.isEmpty()) {
      throw new InputException(
          Location.of(flag),
          "no column gives the kind of work. Name it with --column work=HEADER.");
    }
    Column column = other ? roles.lookUp(value.substring(0, equals).strip()) : work.get();
    String code = Column.asCode((other ? value.substring(equals + 1) : value).strip());
    if (IntStream.range(0, table.rows()).noneMatch(row -> column.code(row).equals(code))) {
      throw new InputException(
          Location.of(flag),
          "no row has "
              + Spelling.quote(code)
              + " in column "
              + column.quoted()
              + ". "
              + Spelling.hint(code, column.filledCodes()));
    }
    if (codes.stream()
        .anyMatch(
            c -> c.column.index() == column.index() && c.code.equals(code) && c.kind != kind)) {
      throw new InputException(
          Location.of(flag), Spelling.quote(value) + " is given two meanings. Keep one.");
    }
    if (!use.isUsed(column.index())) {
      use.column(column.index(), "kind of work");
    }
    codes.add(new Code(column, code, kind));
  }

  private void requireLogOfFailures() {
    Column dates = roles.get(Role.DATE);
    boolean named = roles.isNamed(dates) && table.headers().size() <= 2;
    if (!LogColumns.namesFailureDates(dates) && !roles.wasRenamed(Role.DATE) && !named) {
      throw new InputException(
          table.header(),
          "no column of this log gives the kind of work. Name it with --column work=HEADER. If"
              + " every row is a failure, write "
              + dates.flag(Role.FAILURE_DATE)
              + " for its dates.");
    }
    use.note("No column gives the kind of work, so every row was read as a failure.");
  }

  private Kind classify(int row, boolean usualFailures) {
    for (Code code : codes) {
      if (code.column.code(row).equals(code.code)) {
        return code.kind;
      }
    }
    if (work.isEmpty()) {
      return usualFailures ? Kind.FAILURE : Kind.OTHER;
    }
    String letters = Column.lettersOf(code(row));
    for (Map.Entry<Kind, Pattern> usual : USUAL.entrySet()) {
      if (usual.getValue().matcher(letters).matches()
          && (usualFailures || usual.getKey() != Kind.FAILURE)) {
        return usual.getKey();
      }
    }
    unknown.merge(written(row), 1, Integer::sum);
    return Kind.OTHER;
  }

  private String written(int row) {
    return code(row).isEmpty()
        ? "an empty cell"
        : Spelling.quote(table.cell(row, work.orElseThrow().index()));
  }

  private static String listed(Map<String, Integer> counts) {
    return counts.entrySet().stream()
            .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
            .limit(MOST_LISTED)
            .map(e -> e.getKey() + " (" + Numbers.count(e.getValue(), "row", "rows") + ")")
            .collect(Collectors.joining(", "))
        + (counts.size() > MOST_LISTED ? " and " + (counts.size() - MOST_LISTED) + " more" : "");
  }

  private InputException question() {
    return new InputException(
        table.header(),
        "this is a log of work orders, and Fettle does not know what these mean in column "
            + work.orElseThrow().quoted()
            + ": "
            + listed(unknown)
            + ". Name each kind of work that follows a failure with --failure-code, each that"
            + " renews a part before it fails with --renewal-code, and the others with"
            + " --ignore-code. If each row is a life instead, name its age with --column"
            + " time=HEADER.");
  }

  private void report(Column column) {
    Map<Kind, Map<String, Integer>> counts = new EnumMap<>(Kind.class);
    for (int row = 0; row < kinds.length; row++) {
      counts
          .computeIfAbsent(kinds[row], unused -> new LinkedHashMap<>())
          .merge(written(row), 1, Integer::sum);
    }
    counts.remove(Kind.LEFT_OUT);
    counts.forEach(
        (kind, own) ->
            use.note(
                "In column "
                    + column.quoted()
                    + ", these were read as "
                    + kind.words
                    + ": "
                    + listed(own)
                    + "."));
  }

  List<Problem> warnings() {
    return unknown.isEmpty()
        ? List.of()
        : List.of(
            Problem.warning(
                "kind-of-work",
                table.header(),
                "these were taken for work that neither follows a failure nor renews a part: "
                    + listed(unknown)
                    + ". Name each with --ignore-code if that is right, or else with --failure-code"
                    + " or --renewal-code."));
  }
}
