package dev.fettle.input.lives;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.input.table.Table;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds what each column is for: from the user's flags, then the headers, then the cells. */
final class ColumnRoles {
  static final Pattern AGE_WORDS =
      Pattern.compile(
          "times?|ages?|life|lives|lifetimes?|ttf|tbf|duration|h|hrs?|hours?|days?|weeks?|months?"
              + "|years|yrs|cycles|km|miles");

  /** A time with one of these words in its header is not the length of a life. */
  static final Pattern OTHER_TIMES =
      Pattern.compile(
          "repair.*|ttr|mttr|mtbf|mttf|down.*|outage|labou?r|man|wait.*|lead|delay|response|per"
              + "|(dis)?charge|cost|price|warranty|design|rated|expected|planned|remaining|stamp");

  private static final String FAILURE_TIMES = "fail(ure)?(times?|ages?|hours)";
  private static final String START = "(time|age)?(start|from|begin|time1|t1)(time|age)?";
  private static final String END = "(time|age)?(end|to|time2|t2)(time|age)?";

  private final Table table;
  private final List<Column> free = new ArrayList<>();
  private final Map<Role, Column> byRole = new EnumMap<>(Role.class);
  private final List<Column> named = new ArrayList<>();
  private @Nullable Column rowUnits;

  ColumnRoles(Table table, List<String> flags) {
    this.table = table;
    IntStream.range(0, table.headers().size()).forEach(i -> free.add(new Column(table, i)));
    flags.forEach(this::follow);
    rowUnits = take(this::namesUnits).orElse(null);
    startAndEnd();
    twoLists();
    byHeaders();
    if (!has(Role.EVENT) && !has(Role.CENSORED)) {
      take(EventCodes::explainsItself).ifPresent(column -> byRole.put(Role.EVENT, column));
    }
    if (!hasAges() && !has(Role.INSTALL_DATE)) {
      likelyTime().ifPresent(column -> byRole.put(Role.TIME, column));
    }
  }

  boolean has(Role role) {
    return byRole.containsKey(role);
  }

  Column get(Role role) {
    return Objects.requireNonNull(byRole.get(role));
  }

  Optional<Column> find(Role role) {
    return Optional.ofNullable(byRole.get(role));
  }

  /** Whether the user gave the column its role. */
  boolean isNamed(Column column) {
    return named.contains(column);
  }

  /** The column that gives each row its own unit of time, if there is one. */
  Optional<Column> rowUnits() {
    return Optional.ofNullable(rowUnits);
  }

  /** The columns that have no role, apart from those that the user wants ignored. */
  List<Column> withoutRole() {
    return free;
  }

  boolean hasAges() {
    return has(Role.TIME) || (has(Role.LOWER) && has(Role.UPPER));
  }

  /** Whether the failures' times and the survivors' times stand in two columns, side by side. */
  boolean hasTwoLists() {
    return !hasAges()
        && has(Role.FAILED)
        && has(Role.CENSORED)
        && byRole.size() == 2
        && get(Role.FAILED).isTitled("failures|" + FAILURE_TIMES)
        && get(Role.CENSORED).holdsNumbers();
  }

  private void follow(String flag) {
    Location at = Location.of("--column");
    int equals = flag.indexOf('=');
    if (equals < 0) {
      throw new InputException(
          at, Spelling.quote(flag) + " is not of the form ROLE=HEADER, such as time=Hours.");
    }
    String key = flag.substring(0, equals).strip();
    Column column = columnNamed(flag.substring(equals + 1).strip());
    String letters = Column.lettersOf(key);
    boolean dates = column.holdsDates();
    Role role =
        Role.headed(letters, true)
            .filter(unused -> dates)
            .or(() -> ofKey(letters))
            .or(() -> Role.headed(letters, false))
            .or(() -> Role.headed(letters, true))
            .orElseThrow(() -> new InputException(at, Spelling.unknown("role", key, Role.keys())));
    role = role == Role.FAILED && EventCodes.inWords(column) ? Role.EVENT : role;
    if (role != Role.IGNORE && byRole.putIfAbsent(role, column) != null) {
      throw new InputException(at, "the role " + role.key() + " is given twice. Keep one.");
    }
    named.add(column);
  }

  private static Optional<Role> ofKey(String letters) {
    return IntStream.range(0, Role.values().length)
        .filter(i -> Column.lettersOf(Role.keys().get(i)).equals(letters))
        .mapToObj(i -> Role.values()[i])
        .findFirst();
  }

  /** Finds a column by its header or, failing that, by its number. */
  private Column columnNamed(String name) {
    int index =
        table.find(name) < 0
                && name.matches("[1-9]\\d{0,3}")
                && Integer.parseInt(name) <= table.headers().size()
            ? Integer.parseInt(name) - 1
            : table.column(name);
    return take(column -> column.index() == index)
        .orElseThrow(
            () ->
                new InputException(
                    Location.of("--column"),
                    "column " + Spelling.quote(name) + " is given two roles. Keep one."));
  }

  private Optional<Column> take(Predicate<Column> wanted) {
    Optional<Column> found = free.stream().filter(wanted).findFirst();
    found.ifPresent(free::remove);
    return found;
  }

  private boolean namesUnits(Column column) {
    List<String> codes = column.filledCodes();
    return !codes.isEmpty()
        && codes.stream().allMatch(code -> Units.secondsIn(code) > 0)
        && (column.isTitled(".*units?.*|uom")
            || codes.stream().anyMatch(code -> code.length() > 2));
  }

  /**
   * A start and an end may bound a failure, as in Minitab. They may also be the ages at which
   * watching began and ended, as in R, or two readings of an hour meter.
   */
  private void startAndEnd() {
    Optional<Column> start = numbersTitled(START);
    Optional<Column> end = numbersTitled(END).or(() -> numbersTitled("t?stop(time|age)?"));
    if (start.isEmpty() || end.isEmpty() || hasAges() || has(Role.ENTRY) || has(Role.LOWER)) {
      return;
    }
    boolean open = start.get().hasBlanks() || end.get().hasBlanks();
    boolean events = has(Role.EVENT) || isHeaded(Role.EVENT) || isHeaded(Role.CENSORED);
    boolean bounds = open || (!events && (has(Role.COUNT) || isHeaded(Role.COUNT)));
    if (!bounds && !(events && end.get().isTitled("t?stop.*"))) {
      throw new InputException(
          table.header(),
          "columns "
              + start.get().quoted()
              + " and "
              + end.get().quoted()
              + " can be read in two ways. If each unit failed at some age between them, add "
              + start.get().flag(Role.LOWER)
              + " "
              + end.get().flag(Role.UPPER)
              + ". If they are its ages when watching began and ended, add "
              + start.get().flag(Role.ENTRY)
              + " "
              + end.get().flag(Role.TIME)
              + ". If they are readings of a meter, add a column \"time\" with their difference.");
    }
    assign(bounds ? Role.LOWER : Role.ENTRY, start.get());
    assign(bounds ? Role.UPPER : Role.TIME, end.get());
  }

  /** Finds "Failure times" beside "Suspension times", where no cell is a code or a count. */
  private void twoLists() {
    Optional<Column> failures = numbersTitled(FAILURE_TIMES);
    Optional<Column> survivors =
        numbersTitled("(right)?(susp|cens|surviv)[a-z]*(times?|ages?|hours)|rightcensored")
            .filter(
                column ->
                    column.holdsNumbers()
                        && !column.filledCodes().stream().allMatch(EventCodes::isKnown));
    if (byRole.isEmpty()
        && free.size() == 2
        && failures.isPresent()
        && survivors.isPresent()
        // If every row has both, they may be one unit's failure and the end of its watching.
        && (survivors.get().isTitled("rightcensored")
            || failures.get().hasBlanks()
            || survivors.get().hasBlanks())) {
      assign(Role.FAILED, failures.get());
      assign(Role.CENSORED, survivors.get());
    }
  }

  private Optional<Column> numbersTitled(String pattern) {
    return free.stream()
        .filter(column -> column.isTitled(pattern) && !column.holdsDates())
        .findFirst();
  }

  private boolean isHeaded(Role role) {
    return free.stream().anyMatch(column -> usualRole(column).equals(Optional.of(role)));
  }

  private void assign(Role role, Column column) {
    free.remove(column);
    byRole.put(role, column);
  }

  /** The role that a column's header usually has, if its cells suit that role. */
  static Optional<Role> usualRole(Column column) {
    boolean dates = column.holdsDates();
    return column.titles().stream()
        .flatMap(
            title ->
                Role.headed(title, dates)
                    .or(() -> Role.headed(title, true).filter(role -> title.contains("date")))
                    .stream())
        .findFirst()
        .map(role -> byCells(role, column))
        .filter(role -> role != Role.IGNORE);
  }

  private static Role byCells(Role role, Column column) {
    return switch (role) {
      case EVENT ->
          column.isTitled("fail|failed|failure|dead|died|broken|events") && column.holdsCounts()
              ? Role.FAILED
              : role;
      case FAILED -> EventCodes.inWords(column) ? Role.EVENT : role;
      case COUNT ->
          column.words().contains("hz")
                  || (!column.holdsNumbers() && column.isTitled("units|number|num"))
                  || (column.isTitled("n|number|num") && column.holdsSerials())
              ? Role.IGNORE
              : role;
      case TIME -> column.hasWord(OTHER_TIMES) ? Role.IGNORE : role;
      default -> role;
    };
  }

  private void byHeaders() {
    Map<Role, List<Column>> candidates = new EnumMap<>(Role.class);
    for (Column column : table.hasHeader() ? free : List.<Column>of()) {
      usualRole(column)
          .filter(role -> !has(role))
          .ifPresent(
              role -> candidates.computeIfAbsent(role, unused -> new ArrayList<>()).add(column));
    }
    candidates.forEach((role, columns) -> assign(role, choose(role, columns)));
    if (has(Role.FAILED) && !isNamed(get(Role.FAILED))) {
      Column failed = get(Role.FAILED);
      if (free.isEmpty() && byRole.size() == 1) {
        byRole.clear();
        byRole.put(Role.TIME, failed);
      } else if (has(Role.EVENT) && !has(Role.COUNT) && failed.isTitled(".+events")) {
        byRole.remove(Role.FAILED);
        byRole.put(Role.COUNT, failed);
      }
    }
  }

  private Column choose(Role role, List<Column> columns) {
    if (role == Role.ASSET) {
      // A bare "id" may number the rows, while another column names the assets.
      return columns.stream()
          .filter(column -> !column.isTitled("id|name|item|component|system"))
          .findFirst()
          .orElse(columns.get(0));
    }
    List<Column> suited =
        columns.stream()
            .filter(
                column ->
                    role != Role.EVENT
                        || column.filledCodes().stream().anyMatch(EventCodes::isKnown))
            .filter(column -> role != Role.TIME || !column.holdsClocks())
            .toList();
    if (suited.size() > 1) {
      throw new InputException(
          table.header(),
          "both "
              + suited.get(0).quoted()
              + " and "
              + suited.get(1).quoted()
              + " may be the column of the "
              + role.key().replace('_', ' ')
              + ". Choose one with "
              + suited.get(0).flag(role)
              + " or "
              + suited.get(1).flag(role)
              + ".");
    }
    return suited.isEmpty() ? columns.get(0) : suited.get(0);
  }

  /** Finds the times under an unusual header: it has a word of time, or stands alone. */
  private Optional<Column> likelyTime() {
    List<Column> numbers =
        free.stream()
            .filter(column -> !column.hasWord(OTHER_TIMES) && !column.holdsDates())
            .filter(column -> !column.header().isEmpty() && column.holdsNumbers())
            .filter(column -> !column.holdsCalendarYears())
            .toList();
    List<Column> likely = numbers.stream().filter(column -> column.hasWord(AGE_WORDS)).toList();
    if (likely.isEmpty()
        && table.headers().stream().filter(header -> !header.isEmpty()).count() == 1
        && Set.of(Role.ASSET).containsAll(byRole.keySet())) {
      likely = numbers.stream().filter(column -> !PassedOverColumns.isHarmless(column)).toList();
    }
    return likely.size() == 1 ? take(likely.get(0)::equals) : Optional.empty();
  }
}
