package dev.fettle.input.roles;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Spelling;
import dev.fettle.input.table.Table;
import dev.fettle.input.table.TableUse;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads a column that says how each life ended. */
public final class EventCodes {
  /** How a life ended. */
  public enum Ending {
    FAILED,
    SURVIVED,
    /** The unit was found failed, and had failed at some earlier age (left censoring). */
    FAILED_BEFORE,
    /** The unit failed between two ages. */
    FAILED_BETWEEN,
    UNSAID;

    public Ending opposite() {
      return this == FAILED ? SURVIVED : FAILED;
    }
  }

  private static final Pattern FAILED =
      Pattern.compile(
          "f|fail|fails|failed|failures?|dead|death|died|broken|broke|breakdown|defective|faulty"
              + "|cracked|event|exact|observed|(un|not|non)censored|corrective");
  private static final Pattern SURVIVED =
      Pattern.compile(
          "s|c|rc|susp|suspend|suspended|suspensions?|(right|r)?(cens|censor|censored|censoring)"
              + "|right|surviv(ed|or|ors|ing|al)|(still)?(running|working|alive|operating"
              + "|inservice|inuse|ok)|operational|active|good|pass|passed|runout|withdrawn"
              + "|(un|not|no|non)(fail|failed|failure|event)|preventive|preventative");
  private static final Set<String> YES = Set.of("1", "true", "t", "yes", "y");
  private static final Set<String> NO = Set.of("0", "false", "no", "n");

  /** Where only some rows have such a mark, it means yes and an empty cell means no. */
  private static final Set<String> MARKS = Set.of("x", "✓", "✔");

  private static final String PHRASE = "(?<word>\\p{L}+(?:[ -]\\p{L}+)?)";
  private static final List<Pattern> LEGENDS =
      List.of(
          Pattern.compile("\\b(?<code>[01])\\h*(?:[=:]|means|if|for)\\h*" + PHRASE),
          Pattern.compile(PHRASE + "\\h*=\\h*(?<code>[01])\\b"));

  /** Programs disagree on whether 1 means a survivor under these headers. */
  private static final String DOUBTFUL_TITLES = "(cens|censor|censoring)(code|status|type|value)?";

  private final Table table;
  private final Column column;
  private final Ending yes;
  private final Ending blank;
  private final Set<String> failureCodes;
  private final Map<String, Ending> explained;
  private final Map<String, Ending> seen = new LinkedHashMap<>();

  public EventCodes(
      Table table, TableUse use, ColumnRoles roles, Role role, List<String> failureCodes) {
    this.table = table;
    column = roles.get(role);
    yes = role == Role.CENSORED ? Ending.SURVIVED : Ending.FAILED;
    this.failureCodes = failureCodes.stream().map(Column::asCode).collect(Collectors.toSet());
    explained = failureCodes.isEmpty() ? explanation(column, yes) : Map.of();
    failureCodes.forEach(this::requireOccurs);
    if (failureCodes.isEmpty() && explained.isEmpty() && !roles.isNamed(column)) {
      requireNoDoubt();
      use.remarks().forEach(this::requireAgreement);
    }
    List<String> filled = column.filledCodes();
    blank =
        filled.size() == 1 && MARKS.contains(filled.get(0))
            ? yes.opposite()
            : roles.isNamed(column) && filled.stream().allMatch(EventCodes::isSurvivorWord)
                ? Ending.FAILED
                : Ending.UNSAID;
  }

  /** A note beside the table may give the codes the opposite of their usual meaning. */
  private void requireAgreement(String remark) {
    for (Pattern legend : LEGENDS) {
      Matcher entry = legend.matcher(remark);
      while (entry.find()) {
        String code = entry.group("code");
        Ending usual = code.equals("1") ? yes : yes.opposite();
        if (column.codes().contains(code)
            && ofWord(entry.group("word")).equals(Optional.of(usual.opposite()))) {
          throw doubt(
              "a note beside the table says "
                  + Spelling.quote(entry.group())
                  + ", which is not the usual meaning under the header "
                  + column.quoted());
        }
      }
    }
  }

  private void requireOccurs(String code) {
    for (int row = 0; row < table.rows(); row++) {
      if (column.code(row).equals(Column.asCode(code))) {
        return;
      }
    }
    throw new InputException(
        Location.of("--failure-code"),
        "no row has "
            + Spelling.quote(code)
            + " in column "
            + column.quoted()
            + ". "
            + Spelling.hint(code, column.filledCodes()));
  }

  private void requireNoDoubt() {
    boolean digits = column.codes().contains("0") || column.codes().contains("1");
    boolean unreadHeader =
        column.header().contains("=")
            || column.words().contains("0") != column.words().contains("1");
    if (digits && (unreadHeader || column.isTitled(DOUBTFUL_TITLES))) {
      throw doubt(
          unreadHeader
              ? "Fettle cannot follow what the header " + column.quoted() + " says of its codes"
              : "programs disagree on what 0 and 1 mean under the header " + column.quoted());
    }
  }

  private InputException doubt(String cause) {
    return new InputException(
        table.header(),
        cause
            + ". If 1 is a failure, add "
            + column.flag(Role.EVENT)
            + ". If 1 is a unit that had not failed, add "
            + column.flag(Role.CENSORED)
            + ".");
  }

  private static Optional<Ending> ofWord(String code) {
    String letters = Column.lettersOf(code);
    return Optional.ofNullable(
        FAILED.matcher(letters).matches()
            ? Ending.FAILED
            : SURVIVED.matcher(letters).matches()
                ? Ending.SURVIVED
                : letters.matches("left(censored)?")
                    ? Ending.FAILED_BEFORE
                    : letters.matches("interval(censored)?") ? Ending.FAILED_BETWEEN : null);
  }

  private static Optional<Ending> ofCode(String code, Ending yes) {
    return YES.contains(code)
        ? Optional.of(yes)
        : NO.contains(code) ? Optional.of(yes.opposite()) : ofWord(code);
  }

  /** Whether a cell is one of the usual codes, such as 1, no, F or suspended. */
  public static boolean isKnown(String code) {
    return ofCode(code, Ending.FAILED).isPresent();
  }

  /** Whether a cell is a whole word for a unit that had not failed. */
  public static boolean isSurvivorWord(String code) {
    return code.length() > 1 && ofWord(code).equals(Optional.of(Ending.SURVIVED));
  }

  /** Whether a column has the usual codes, and they are not numbers. */
  public static boolean inWords(Column column) {
    return !column.holdsNumbers()
        && !column.filledCodes().isEmpty()
        && column.filledCodes().stream().allMatch(EventCodes::isKnown);
  }

  /**
   * Whether a column's header or its words leave no doubt that it tells failures from survivors.
   */
  public static boolean explainsItself(Column column) {
    List<String> codes = column.filledCodes();
    boolean inHeader =
        column.words().stream().noneMatch(word -> word.matches("yes|no|true|false"))
            && !explanation(column, Ending.FAILED).isEmpty();
    return inHeader
        || (codes.stream().allMatch(code -> ofWord(code).isPresent())
            && codes.stream().anyMatch(code -> code.matches("f|fail.*"))
            && codes.stream().anyMatch(code -> code.matches("s|susp.*|.*cens.*|.*running|surv.*")));
  }

  /**
   * Returns the codes that a header explains, as in "event (1=censored)" or "status: failed 2,
   * running 1". It is empty if the header explains none, or cannot be followed.
   */
  private static Map<String, Ending> explanation(Column column, Ending yes) {
    List<String> words =
        Column.wordsOf(column.header().replaceAll("(?<=\\d)(?=\\p{L})|(?<=\\p{L})(?=\\d)", " "));
    boolean spelledOut = column.header().matches("(?s).*[=:].*");
    List<Integer> places =
        IntStream.range(0, words.size())
            .filter(
                i ->
                    words.get(i).matches("\\d")
                        || (spelledOut && i > 0 && words.get(i).matches("\\p{L}|true|false")))
            .boxed()
            .toList();
    Map<String, Ending> after = meanings(words, places, yes, true);
    return after.isEmpty() ? meanings(words, places, yes, false) : after;
  }

  /** Reads the words after each code, or those before it. Every code must get a meaning. */
  private static Map<String, Ending> meanings(
      List<String> words, List<Integer> places, Ending yes, boolean after) {
    Map<String, Ending> meanings = new HashMap<>();
    for (int k = 0; k < places.size(); k++) {
      int place = places.get(k);
      List<String> phrase =
          after
              ? words.subList(place + 1, k + 1 < places.size() ? places.get(k + 1) : words.size())
              : words.subList(k > 0 ? places.get(k - 1) + 1 : Math.min(1, place), place);
      String said =
          phrase.stream()
              .filter(word -> !word.matches("if|for|is|means|when|and|or|the|unit|was|has"))
              .collect(Collectors.joining());
      if (said.matches("otherwise|else|other")) {
        continue;
      }
      Optional<Ending> meaning = ofCode(said, yes);
      if (meaning.isEmpty()) {
        return Map.of();
      }
      meanings.put(words.get(place), meaning.get());
    }
    return meanings;
  }

  public Ending of(int row) {
    String code = column.code(row);
    Ending ending = seen.get(code);
    if (ending == null) {
      ending = meaning(code).orElseThrow(() -> unknown(row));
      seen.put(code, ending);
    }
    return ending;
  }

  private Optional<Ending> meaning(String code) {
    if (!failureCodes.isEmpty()) {
      return Optional.of(failureCodes.contains(code) ? Ending.FAILED : Ending.SURVIVED);
    }
    if (code.isEmpty() || explained.containsKey(code)) {
      return Optional.of(explained.getOrDefault(code, blank));
    }
    if (MARKS.contains(code) && blank != Ending.UNSAID) {
      return Optional.of(yes);
    }
    if (!explained.isEmpty()) {
      long others = column.filledCodes().stream().filter(c -> !explained.containsKey(c)).count();
      return explained.size() == 1 && others == 1
          ? Optional.of(explained.values().iterator().next().opposite())
          : ofWord(code);
    }
    // Beside T, the letter F means false.
    boolean isFalse = code.equals("f") && column.codes().contains("t");
    return isFalse ? Optional.of(yes.opposite()) : ofCode(code, yes);
  }

  /** The error for a row whose cell does not say how the life ended. */
  public InputException unknown(int row) {
    return table.error(
        row,
        column.index(),
        "does not say whether the unit failed. Write F for a failure and S for a unit that had not"
            + " failed. Or name each code that means a failure with --failure-code, and all other"
            + " rows are then units that had not failed."
            + (column.holdsCounts()
                ? " If these are numbers of units, they belong in a column \"count\"."
                : ""));
  }

  public InputException error(int row, String message) {
    return table.error(row, column.index(), message);
  }

  /** Notes the column, and what each of its codes was taken for. */
  public void report(TableUse use) {
    use.column(column.index(), (yes == Ending.FAILED ? Role.EVENT : Role.CENSORED).key());
    String failures = listed(false);
    String survivors = listed(true);
    if (!failures.isEmpty()) {
      use.note(
          "In column "
              + column.quoted()
              + ", a failure is "
              + failures
              + (survivors.isEmpty()
                  ? "."
                  : ", and a unit that had not failed is " + survivors + "."));
    }
  }

  private String listed(boolean survivors) {
    List<String> codes =
        seen.entrySet().stream()
            .filter(code -> code.getValue() != Ending.UNSAID)
            .filter(code -> (code.getValue() == Ending.SURVIVED) == survivors)
            .map(code -> code.getKey().isEmpty() ? "an empty cell" : Spelling.quote(code.getKey()))
            .toList();
    return codes.stream().limit(6).collect(Collectors.joining(" or "))
        + (codes.size() > 6 ? " or any other code" : "");
  }
}
