package dev.fettle.input.roles;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.input.table.Table;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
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
public final class ColumnRoles {
  public static final Pattern AGE_WORDS =
      Pattern.compile(
          "times?|ages?|life|lives|lifetimes?|ttf|tbf|duration|h|hrs?|hours?|days?|weeks?|months?"
              + "|years|yrs|cycles|km|miles");

  /** A time with one of these words in its header is not the length of a life. */
  public static final Pattern OTHER_TIMES =
      Pattern.compile(
          "repair.*|ttr|mttr|mtbf|mttf|down.*|outage|labou?r|man|wait.*|lead|delay|response|per"
              + "|(dis)?charge|cost|price|warranty|design|rated|expected|planned|remaining|stamp");

  static final String FAILURE_TIMES = "fail(ure)?(times?|ages?|hours)";
  private final Table table;
  private final List<Column> free = new ArrayList<>();
  private final Map<Role, Column> byRole = new EnumMap<>(Role.class);
  private final List<Column> named = new ArrayList<>();
  private final Set<Role> renamed = EnumSet.noneOf(Role.class);
  private @Nullable Column rowUnits;

  private ColumnRoles(Table table) {
    this.table = table;
    IntStream.range(0, table.headers().size()).forEach(i -> free.add(new Column(table, i)));
  }

  /** The roles that the user's {@code --column} flags give. A reader then finds the others. */
  public static ColumnRoles named(Table table, List<String> flags) {
    ColumnRoles roles = new ColumnRoles(table);
    flags.forEach(roles::follow);
    return roles;
  }

  /** Finds the other roles of a table in which each row is a life. */
  public ColumnRoles ofLives() {
    rowUnits = take(ColumnRoles::namesUnits).orElse(null);
    new LifeColumns(table, this, byRole).assign();
    return this;
  }

  public boolean has(Role role) {
    return byRole.containsKey(role);
  }

  public Column get(Role role) {
    return Objects.requireNonNull(byRole.get(role));
  }

  public Optional<Column> find(Role role) {
    return Optional.ofNullable(byRole.get(role));
  }

  /** Whether the user gave the column its role. */
  public boolean isNamed(Column column) {
    return named.contains(column);
  }

  /** The column that gives each row its own unit of time, if there is one. */
  public Optional<Column> rowUnits() {
    return Optional.ofNullable(rowUnits);
  }

  /** The columns that have no role, apart from those that the user wants ignored. */
  public List<Column> withoutRole() {
    return free;
  }

  public boolean hasAges() {
    return has(Role.TIME) || (has(Role.LOWER) && has(Role.UPPER));
  }

  /** Whether the failures' times and the survivors' times stand in two columns, side by side. */
  public boolean hasTwoLists() {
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
  public Column lookUp(String name) {
    return new Column(
        table,
        table.find(name) < 0
                && name.matches("[1-9]\\d{0,3}")
                && Integer.parseInt(name) <= table.headers().size()
            ? Integer.parseInt(name) - 1
            : table.column(name));
  }

  private Column columnNamed(String name) {
    int index = lookUp(name).index();
    return take(column -> column.index() == index)
        .orElseThrow(
            () ->
                new InputException(
                    Location.of("--column"),
                    "column " + Spelling.quote(name) + " is given two roles. Keep one."));
  }

  Optional<Column> take(Predicate<Column> wanted) {
    Optional<Column> found = free.stream().filter(wanted).findFirst();
    found.ifPresent(free::remove);
    return found;
  }

  private static boolean namesUnits(Column column) {
    List<String> codes = column.filledCodes();
    return !codes.isEmpty()
        && codes.stream().allMatch(code -> Units.secondsIn(code) > 0)
        && (column.isTitled(".*units?.*|uom")
            || codes.stream().anyMatch(code -> code.length() > 2));
  }

  public boolean is(Role role, Column column) {
    return has(role) && get(role).index() == column.index();
  }

  /** Moves the user's column to the role that means the same in another kind of table. */
  public void rename(Role from, Role to) {
    byRole.put(to, get(from));
    byRole.remove(from);
    renamed.add(to);
  }

  public boolean wasRenamed(Role to) {
    return renamed.contains(to);
  }

  /** Refuses {@code --by} if another column has the role that its column would get. */
  public void requireFree(Role role, Column by) {
    if (has(role)) {
      throw new InputException(
          Location.of("--by"),
          "column "
              + get(role).quoted()
              + " already gives the "
              + role.key()
              + ". Give that column to --by, or add "
              + by.flag(role == Role.MODE ? Role.PART : Role.MODE)
              + ".");
    }
  }

  /** Refuses a value of {@code --part} if no column names the parts. */
  public void requirePart(String wanted) {
    if (!wanted.isEmpty() && !has(Role.PART)) {
      throw new InputException(
          Location.of("--part"), "no column names the parts. Name it with --column part=HEADER.");
    }
  }

  /** Gives a role to the one column that suits it, if there is one. Several are a question. */
  public void assignOnly(Role role, List<Column> suited) {
    only(role, suited).ifPresent(column -> assign(role, column));
  }

  public Optional<Column> only(Role role, List<Column> suited) {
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
    return suited.stream().findFirst();
  }

  public void assign(Role role, Column column) {
    free.removeIf(each -> each.index() == column.index());
    byRole.put(role, column);
  }

  /** The role that a column's header usually has, if its cells suit that role. */
  public static Optional<Role> usualRole(Column column) {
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
}
