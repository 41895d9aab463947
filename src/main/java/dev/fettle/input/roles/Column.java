package dev.fettle.input.roles;

import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.input.dates.Clocks;
import dev.fettle.input.table.DateColumn;
import dev.fettle.input.table.NumberColumn;
import dev.fettle.input.table.Table;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One column of a table, with what its header and its cells show about its meaning. */
public final class Column {
  /** The cells that mean "no value" in failure records. Minitab writes a star, and JMP a point. */
  public static final Set<String> BLANKS =
      Set.of("", "na", "n/a", "#n/a", "nan", "null", "-", "—", "–", "*", ".", "•", "<na>", "nat");

  /** Words in the headers of columns that describe a unit or a job, and not its life. */
  public static final Pattern DESCRIPTIVE =
      Pattern.compile(
          "notes?|comments?|remarks?|description|text|name|site|plant|line|area|location|position"
              + "|group|batch|lot|model|make|manufacturer|supplier|vendor|brand|material|design"
              + "|operator|technician|shift|crew|priority|order|wo|cost|price|eur|usd|row|index|id"
              + "|temp|temperature|celsius|kelvin|volts?|voltage|kv|load|stress|pressure|speed|rpm"
              + "|humidity|vibration|percent|kg|kw|hz|size|year|rank");

  private static final int MOST_CODES = 50;
  private static final Pattern BETWEEN_WORDS =
      Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})");
  private static final Pattern BRACKETS = Pattern.compile("\\([^()]*\\)|\\[[^\\[\\]]*]");
  private static final Pattern WHOLE = Pattern.compile("(\\d+)[.,]0+");

  private final Table table;
  private final int index;
  private final List<String> words;
  private @Nullable Set<String> codes;
  private double @Nullable [] numbers;

  public Column(Table table, int index) {
    this.table = table;
    this.index = index;
    words = wordsOf(header());
  }

  public static List<String> wordsOf(String text) {
    return BETWEEN_WORDS
        .splitAsStream(Normalizer.normalize(text.replace("#", " no "), Normalizer.Form.NFKC))
        .filter(word -> !word.isEmpty())
        .map(word -> word.toLowerCase(Locale.ROOT))
        .toList();
  }

  public static String lettersOf(String text) {
    String letters = String.join("", wordsOf(text));
    return letters.length() > 100 ? "" : letters;
  }

  public int index() {
    return index;
  }

  public String header() {
    return table.headers().get(index);
  }

  public String quoted() {
    return Spelling.quote(header());
  }

  /** The flag that gives this column a role, as it would be typed. */
  public String flag(Role role) {
    String value = role.key() + "=" + (header().isEmpty() ? index + 1 : header());
    return "--column " + (value.matches("[\\w=./-]+") ? value : Spelling.quote(value));
  }

  /** The header's words, in lower case. */
  public List<String> words() {
    return words;
  }

  public boolean hasWord(Pattern wanted) {
    return words.stream().anyMatch(word -> wanted.matcher(word).matches());
  }

  /** The header's letters: without its brackets, without its unit, and then whole. */
  public List<String> titles() {
    String bare = BRACKETS.matcher(header()).replaceAll(" ");
    List<String> kept = wordsOf(bare);
    int end = kept.size();
    if (end > 1 && Units.secondsIn(kept.get(end - 1)) > 0) {
      end -= end > 2 && kept.get(end - 2).equals("in") ? 2 : 1;
    }
    return List.of(
        lettersOf(bare),
        lettersOf(String.join(" ", kept.subList(0, end))),
        lettersOf(header().contains("/") ? "" : Table.title(header())),
        lettersOf(header()));
  }

  public boolean isDescriptive() {
    return hasWord(DESCRIPTIVE);
  }

  public boolean isTitled(String pattern) {
    return titles().stream().anyMatch(title -> title.matches(pattern));
  }

  /** A cell in lower case, with 1.0 as 1. It is empty if there is no value. */
  public String code(int row) {
    return asCode(table.cell(row, index));
  }

  public static String asCode(String cell) {
    String code = cell.toLowerCase(Locale.ROOT);
    return BLANKS.contains(code)
        ? ""
        : code.length() > 2 && code.endsWith("0") && WHOLE.matcher(code).matches()
            ? code.replaceFirst("[.,]0+", "")
            : code;
  }

  /** The different cells, or the first 50 of them. */
  public Set<String> codes() {
    if (codes == null) {
      codes =
          IntStream.range(0, table.rows())
              .mapToObj(this::code)
              .distinct()
              .limit(MOST_CODES)
              .collect(Collectors.toCollection(LinkedHashSet::new));
    }
    return codes;
  }

  public List<String> filledCodes() {
    return codes().stream().filter(code -> !code.isEmpty()).toList();
  }

  public boolean hasBlanks() {
    return IntStream.range(0, table.rows()).anyMatch(row -> code(row).isEmpty());
  }

  public boolean holdsDates() {
    return filledCodes().stream().anyMatch(DateColumn::isDate) || holdsNumberedDates();
  }

  /**
   * A number such as 45243 may be a day or an hour meter's reading. So it is a date only under the
   * header of one, in a table that speaks of dates.
   */
  private boolean holdsNumberedDates() {
    List<String> cells = filledCodes().stream().filter(LifeDates::isGiven).toList();
    return !cells.isEmpty()
        && titles().stream().anyMatch(title -> Role.headed(title, true).isPresent())
        && (cells.stream().allMatch(DateColumn::isStamp)
            || (cells.stream().allMatch(DateColumn::isDayNumber)
                && !hasWord(ColumnRoles.AGE_WORDS)
                && table.headers().stream().anyMatch(other -> wordsOf(other).contains("date"))));
  }

  public boolean holdsClocks() {
    return !filledCodes().isEmpty() && filledCodes().stream().allMatch(Clocks::isClock);
  }

  /** Whether the cells are whole numbers such as 1987, under a header that speaks of a year. */
  public boolean holdsCalendarYears() {
    return words.contains("year")
        && filledCodes().stream().allMatch(code -> code.matches("(18|19|20)\\d\\d"));
  }

  public boolean holdsNumbers() {
    return !filledCodes().isEmpty()
        && filledCodes().stream().allMatch(code -> !Double.isNaN(roughly(code)));
  }

  /** The numbers, read only well enough to judge what the column is. Other cells give NaN. */
  public double[] roughNumbers() {
    if (numbers == null) {
      numbers =
          IntStream.range(0, table.rows())
              .mapToDouble(row -> roughly(table.cell(row, index)))
              .toArray();
    }
    return numbers;
  }

  private static double roughly(String cell) {
    double number = NumberColumn.parse(cell, '.');
    return Double.isNaN(number) ? NumberColumn.parse(cell, ',') : number;
  }

  /** Whether the cells are whole numbers, and some are above 1, so that they are no yes or no. */
  public boolean holdsCounts() {
    return holdsNumbers()
        && Arrays.stream(roughNumbers()).noneMatch(value -> value < 0 || value % 1 > 0)
        && Arrays.stream(roughNumbers()).anyMatch(value -> value > 1);
  }

  /** Whether the cells only number the rows, in any order. */
  public boolean numbersTheRows() {
    if (table.rows() < 3 || !holdsNumbers()) {
      return false;
    }
    double[] sorted = Arrays.stream(roughNumbers()).sorted().toArray();
    return IntStream.range(1, sorted.length).allMatch(row -> sorted[row] == sorted[row - 1] + 1);
  }

  /** Whether the cells may number the units: 1 to n in any order, or all different but close. */
  public boolean holdsSerials() {
    double[] sorted = Arrays.stream(roughNumbers()).sorted().toArray();
    int rows = sorted.length;
    return rows > 3
        && IntStream.range(1, rows).allMatch(row -> sorted[row] > sorted[row - 1])
        && (sorted[rows - 1] == rows || (rows > 5 && sorted[rows - 1] < 2 * sorted[0]));
  }
}
