package dev.fettle.fuzzy.tools;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Problem;
import dev.fettle.base.Spelling;
import dev.fettle.fuzzy.FunctionBlock;
import dev.fettle.fuzzy.Rule;
import dev.fettle.fuzzy.fcl.FclFile;
import dev.fettle.fuzzy.tools.DecisionTable.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Puts a decision table's rules into an FCL text. A row is matched to its rule by its label, and
 * only what has changed is written anew, so terms, comments, layout and the rules' order all stay.
 */
public final class RuleRewriter {
  /** The new text, and how many rules were touched. */
  public record Rewritten(String text, int changed, int added, int removed) {}

  private record Edit(int from, int to, String text, Location row) {}

  private static final Pattern COMMENT =
      Pattern.compile("\\(\\*.*?\\*\\)|/\\*.*?\\*/|(?://|#)([^\\r\\n]*)", Pattern.DOTALL);

  private final FclFile file;
  private final String text;
  private final FunctionBlock block;
  private final DecisionTable table;
  private final List<Row> old;
  private final String newline;
  private final List<Edit> edits = new ArrayList<>();
  private int changed;

  private RuleRewriter(FclFile file, FunctionBlock block) {
    this.file = file;
    this.block = block;
    text = file.text();
    table = new DecisionTable(block);
    old = table.rows();
    newline = text.contains("\r\n") ? "\r\n" : text.contains("\r") ? "\r" : "\n";
  }

  /**
   * Returns the file's text with the rules of one block replaced by these rows. The new text is
   * parsed to make sure that it loads.
   */
  public static Rewritten rewrite(FclFile file, FunctionBlock block, List<Row> rows) {
    return new RuleRewriter(file, block).rewrite(rows);
  }

  private Rewritten rewrite(List<Row> rows) {
    int[] matches = match(rows);
    BitSet kept = new BitSet();
    Map<Rule.Group, Rule> previous = new HashMap<>();
    long next =
        Stream.concat(old.stream(), rows.stream())
                .map(row -> row.cell(DecisionTable.RULE))
                .filter(label -> label.matches("\\d{1,9}"))
                .mapToLong(Long::parseLong)
                .max()
                .orElse(0)
            + 1;
    for (int r = 0; r < rows.size(); r++) {
      Row row = rows.get(r);
      if (matches[r] >= 0) {
        kept.set(matches[r]);
        previous.put(group(row), block.rules().get(matches[r]));
        change(block.rules().get(matches[r]), old.get(matches[r]), row);
      } else {
        add(
            row,
            row.cell(DecisionTable.RULE).isEmpty()
                ? String.valueOf(next++)
                : row.cell(DecisionTable.RULE),
            previous.get(group(row)));
      }
    }
    IntStream.range(0, old.size())
        .filter(r -> !kept.get(r))
        .forEach(r -> remove(block.rules().get(r)));
    return new Rewritten(
        apply(), changed, rows.size() - kept.cardinality(), old.size() - kept.cardinality());
  }

  private Rule.Group group(Row row) {
    List<String> names = block.groups().stream().map(table::groupName).toList();
    String name = row.cell(DecisionTable.GROUP);
    if (names.isEmpty()) {
      throw new InputException(
          block.at(), "this function block has no RULEBLOCK to put rules in. Add an empty one.");
    }
    if (!names.contains(name) && !(name.isEmpty() && names.size() == 1)) {
      throw new InputException(row.at(), Spelling.unknown("rule block", name, names));
    }
    return block.groups().get(Math.max(0, names.indexOf(name)));
  }

  /**
   * Returns the index of each row's rule, or -1 for a new row. Labels may repeat, so unchanged rows
   * are matched first.
   */
  private int[] match(List<Row> rows) {
    Function<Row, List<Object>> key =
        row ->
            List.of(group(row).at(), row.cell(DecisionTable.RULE).replaceFirst("^0+(?=\\d)", ""));
    Map<List<Object>, List<Integer>> free = new HashMap<>();
    IntStream.range(0, old.size())
        .forEach(
            r -> free.computeIfAbsent(key.apply(old.get(r)), unseen -> new ArrayList<>()).add(r));
    int[] matches = new int[rows.size()];
    Arrays.fill(matches, -1);
    for (boolean exact : new boolean[] {true, false}) {
      for (int r = 0; r < rows.size(); r++) {
        Row row = rows.get(r);
        List<Integer> candidates = free.getOrDefault(key.apply(row), new ArrayList<>());
        Integer found =
            matches[r] >= 0
                ? null
                : candidates.stream()
                    .filter(c -> !exact || body(old.get(c)).equals(body(row)))
                    .findFirst()
                    .orElse(null);
        if (found != null) {
          matches[r] = found;
          candidates.remove(found);
        }
      }
    }
    return matches;
  }

  private String body(Row row) {
    return table.keyword("IF ")
        + table.condition(row)
        + table.keyword(" THEN ")
        + table.conclusion(row)
        + (block.fuzzylite() ? "" : ";");
  }

  private void change(Rule rule, Row before, Row row) {
    if (body(before).equals(body(row))) {
      return;
    }
    changed++;
    String written = text.substring(rule.span().from(), rule.span().to());
    Matcher then = Pattern.compile("(?i)(?<![\\p{L}\\d_])THEN\\s+").matcher(written);
    if (table.condition(before).equals(table.condition(row))
        && comments(rule).isEmpty()
        && then.find()) {
      edits.add(
          new Edit(
              rule.span().from() + then.end(),
              rule.span().to(),
              table.conclusion(row) + (written.endsWith(";") ? ";" : ""),
              row.at()));
    } else {
      edits.add(
          new Edit(
              rule.span().from(),
              rule.span().to(),
              "RULE " + rule.label() + " : " + body(row) + comments(rule),
              row.at()));
    }
  }

  /**
   * Returns the comments inside a rule. Line comments become block comments, so that more text can
   * follow on the same line.
   */
  private String comments(Rule rule) {
    return COMMENT
        .matcher(text.substring(rule.span().from(), rule.span().to()))
        .results()
        .map(
            comment ->
                " "
                    + (comment.group(1) == null
                        ? comment.group()
                        : "(*" + comment.group(1).replace("*)", "* )") + " *)"))
        .collect(Collectors.joining());
  }

  private int lineStart(int offset) {
    return Math.max(text.lastIndexOf('\n', offset - 1), text.lastIndexOf('\r', offset - 1)) + 1;
  }

  /**
   * Inserts a new rule after the rule above it in the table. If there is none, it goes first in its
   * rule block.
   */
  private void add(Row row, String label, @Nullable Rule above) {
    if (!label.matches("[\\p{L}\\d_.]+")) {
      throw new InputException(
          row.at(),
          Spelling.quote(label)
              + " cannot label a rule. Use a number or one word, or leave the cell empty.");
    }
    Rule.Group group = group(row);
    Rule below =
        block.rules().stream()
            .filter(
                rule ->
                    rule.group().equals(group)
                        && (above == null || rule.span().from() > above.span().from()))
            .findFirst()
            .orElse(null);
    int before = below == null ? group.end() : below.span().from();
    Rule model = above != null ? above : below;
    String indent =
        model == null
            ? "    "
            : text.substring(lineStart(model.span().from()), model.span().from())
                .replaceFirst("\\S.*", "");
    String rule = "RULE " + label + " : " + body(row);
    Matcher restOfLine =
        Pattern.compile("\\h*(?:\\(\\*(?:(?!\\*\\)).)*+\\*\\)\\h*|(?://|#).*)?\\R").matcher(text);
    if (above != null && restOfLine.region(above.span().to(), text.length()).lookingAt()) {
      edits.add(new Edit(restOfLine.end(), restOfLine.end(), indent + rule + newline, row.at()));
    } else if (text.substring(lineStart(before), before).isBlank()) {
      edits.add(new Edit(lineStart(before), lineStart(before), indent + rule + newline, row.at()));
    } else {
      edits.add(new Edit(before, before, rule + " ", row.at()));
    }
  }

  private void remove(Rule rule) {
    int start = lineStart(rule.span().from());
    Matcher restOfLine =
        Pattern.compile("\\h*\\R").matcher(text).region(rule.span().to(), text.length());
    boolean wholeLine =
        text.substring(start, rule.span().from()).isBlank()
            && restOfLine.lookingAt()
            && comments(rule).isEmpty();
    edits.add(
        wholeLine
            ? new Edit(start, restOfLine.end(), "", rule.at())
            : new Edit(rule.span().from(), rule.span().to(), comments(rule).strip(), rule.at()));
  }

  private String apply() {
    StringBuilder result = new StringBuilder();
    NavigableMap<Integer, Location> rowsByLine = new TreeMap<>();
    int done = 0;
    int line = 1;
    for (Edit edit :
        edits.stream()
            .sorted(Comparator.comparingInt(Edit::from).thenComparingInt(Edit::to))
            .toList()) {
      line += breaks(text.substring(done, edit.from()));
      rowsByLine.put(line, edit.row());
      line += breaks(edit.text());
      result.append(text, done, edit.from()).append(edit.text());
      done = edit.to();
    }
    String rewritten = result.append(text, done, text.length()).toString();
    List<Problem> errors =
        FclFile.parse(file.name(), rewritten).problems().stream()
            .filter(Problem::isError)
            .map(
                error ->
                    Problem.error(
                        error.kind(),
                        Optional.ofNullable(rowsByLine.floorEntry(error.at().line()))
                            .map(Map.Entry::getValue)
                            .orElse(error.at()),
                        error.message()))
            .toList();
    if (!errors.isEmpty()) {
      throw new InputException(errors);
    }
    return rewritten;
  }

  private static int breaks(String piece) {
    return (int) (piece + " ").lines().count() - 1;
  }
}
