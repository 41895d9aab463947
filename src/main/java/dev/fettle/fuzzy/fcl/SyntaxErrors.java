package dev.fettle.fuzzy.fcl;

import dev.fettle.base.Location;
import dev.fettle.base.Problem;
import dev.fettle.base.Spelling;
import dev.fettle.fuzzy.grammar.FclLexer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.Token;

/** Says why a statement could not be parsed, in the author's terms. */
final class SyntaxErrors {
  static final List<String> KEYWORDS =
      List.of(
          "FUNCTION_BLOCK",
          "END_FUNCTION_BLOCK",
          "VAR_INPUT",
          "VAR_OUTPUT",
          "END_VAR",
          "FUZZIFY",
          "END_FUZZIFY",
          "DEFUZZIFY",
          "END_DEFUZZIFY",
          "RULEBLOCK",
          "END_RULEBLOCK",
          "TERM",
          "RULE",
          "METHOD",
          "DEFAULT",
          "RANGE",
          "ACCU",
          "ACT");

  private final List<Token> tokens;
  private final Findings findings;

  private SyntaxErrors(List<Token> tokens, Findings findings) {
    this.tokens = tokens;
    this.findings = findings;
  }

  static Problem explain(List<Token> tokens, Token offending, Findings findings) {
    SyntaxErrors errors = new SyntaxErrors(tokens, findings);
    int index = tokens.contains(offending) ? tokens.indexOf(offending) : tokens.size();
    return errors
        .comparison()
        .or(() -> errors.splitNumber(index))
        .or(errors::strayCharacter)
        .or(errors::unbalanced)
        .or(errors::opening)
        .or(() -> errors.inRule(index))
        .orElseGet(() -> errors.unexpected(index));
  }

  /** A condition that compares with a number, or that has a sign in the place of IS. */
  private Optional<Problem> comparison() {
    StringBuilder condition = new StringBuilder();
    int start =
        IntStream.range(0, tokens.size())
            .filter(i -> type(i) == FclLexer.IF)
            .findFirst()
            .orElse(tokens.size());
    for (int i = start + 1; i < tokens.size() && type(i) != FclLexer.THEN; i++) {
      boolean apart = tokens.get(i).getStartIndex() > tokens.get(i - 1).getStopIndex() + 1;
      condition.append(apart ? " " : "").append(tokens.get(i).getText());
    }
    Comparison found = Comparison.find(condition.toString()).orElse(null);
    for (int i = start + 1; i < tokens.size(); i++) {
      String word = tokens.get(i).getText();
      if (found != null && word.equals(found.variable()) && !namesATerm(i)) {
        return at(i, found.adviceInFcl());
      }
      if (found == null && word.equals("=") && isName(i - 1) && isName(i + 1)) {
        return at(
            i,
            "a rule says IS, not \"=\". Write "
                + tokens.get(i - 1).getText()
                + " IS "
                + tokens.get(i + 1).getText()
                + ".");
      }
    }
    return Optional.empty();
  }

  private boolean namesATerm(int variable) {
    return type(variable + 1) == FclLexer.IS
        && isName(variable + 2)
        && (type(variable + 3) == FclLexer.AND || type(variable + 3) == FclLexer.OR);
  }

  private Optional<Problem> splitNumber(int index) {
    return new NumberHints(tokens)
        .around(index)
        .flatMap(split -> at(split.from(), "this number cannot be read. " + split.advice()));
  }

  private Optional<Problem> strayCharacter() {
    for (int i = 0; i < tokens.size(); i++) {
      if (type(i) == FclLexer.STRAY) {
        String text = tokens.get(i).getText();
        String remedy =
            switch (text) {
              case "=" -> "Write " + usage();
              case "." -> "Write a number as 5 or 5.0, and a range as (0 .. 5).";
              case "&" -> "Write AND.";
              case "−", "–" -> "Write a plain minus sign, -.";
              default ->
                  "Names are made of letters, digits and _, and other text belongs in a (* comment"
                      + " *).";
            };
        boolean visible =
            text.charAt(0) > ' ' && Character.getType(text.charAt(0)) != Character.FORMAT;
        String shown =
            visible
                ? Spelling.quote(text)
                : String.format(Locale.ROOT, "the character U+%04X", (int) text.charAt(0));
        return at(i, shown + " has no meaning here. " + remedy);
      }
    }
    return Optional.empty();
  }

  private Optional<Problem> unbalanced() {
    Deque<Integer> open = new ArrayDeque<>();
    boolean points = type(0) == FclLexer.TERM && type(3) != FclLexer.FUNCTION;
    for (int i = 0; i < tokens.size(); i++) {
      if (type(i) == FclLexer.OPEN && points && !open.isEmpty()) {
        break;
      } else if (type(i) == FclLexer.OPEN) {
        open.push(i);
      } else if (type(i) == FclLexer.CLOSE && open.poll() == null) {
        return at(i, "this \")\" closes nothing. Add the \"(\" that belongs to it, or remove it.");
      }
    }
    return open.isEmpty()
        ? Optional.empty()
        : at(open.getFirst(), "this \"(\" is never closed. Add its \")\".");
  }

  /** Mistakes in the first words of a statement. */
  private Optional<Problem> opening() {
    String word = tokens.get(0).getText();
    if (type(0) == FclLexer.ID) {
      Optional<String> keyword = Spelling.nearest(word, KEYWORDS);
      if (keyword.isPresent() && type(1) != FclLexer.COLON) {
        return at(
            0, "unknown keyword " + Spelling.quote(word) + ". Did you mean " + keyword.get() + "?");
      }
      if (word.equalsIgnoreCase("VAR") || word.equalsIgnoreCase("OPTION")) {
        return at(
            0,
            word + " sections are not supported. Declare variables under VAR_INPUT or VAR_OUTPUT.");
      }
    }
    int name = type(0) == FclLexer.ID ? 0 : 1;
    boolean named =
        type(0) == FclLexer.ID
            ? has(FclLexer.COLON)
            : type(0) < FclLexer.TERM || (type(0) == FclLexer.TERM && has(FclLexer.ASSIGN));
    if (named
        && type(name) == FclLexer.ID
        && (type(name + 1) == FclLexer.ID || type(name + 1) == FclLexer.MINUS)) {
      return splitName(name);
    }
    if (type(0) == FclLexer.TERM
        && type(1) >= FclLexer.TERM
        && type(1) <= FclLexer.NOT
        && type(2) == FclLexer.ASSIGN
        && !isName(1)) {
      return at(
          1,
          Spelling.quote(tokens.get(1).getText())
              + " is a keyword and cannot be a name. Choose another.");
    }
    return Optional.empty();
  }

  private Optional<Problem> splitName(int first) {
    int second =
        type(first + 1) == FclLexer.MINUS ? Math.min(first + 2, tokens.size() - 1) : first + 1;
    return at(
        first,
        "a name is one word, without spaces or hyphens. Write "
            + tokens.get(first).getText()
            + "_"
            + tokens.get(second).getText()
            + ".");
  }

  private Optional<Problem> inRule(int index) {
    if (type(0) != FclLexer.RULE) {
      return Optional.empty();
    }
    if (type(index - 1) == FclLexer.COLON
        && (index == tokens.size() || type(index) == FclLexer.SEMI)) {
      return at(0, "this rule is empty. Finish it with IF ... THEN ..., or remove it.");
    }
    for (int i = 2; i < tokens.size(); i++) {
      boolean startsClause =
          type(i - 1) == FclLexer.IF
              || type(i - 1) == FclLexer.THEN
              || type(i - 1) == FclLexer.AND
              || type(i - 1) == FclLexer.OR;
      if (startsClause
          && type(i) == FclLexer.ID
          && type(i + 1) == FclLexer.ID
          && type(i + 2) == FclLexer.IS) {
        return splitName(i);
      }
      if (startsClause && type(i) == FclLexer.ID && type(i + 1) != FclLexer.IS) {
        return at(
            i, Spelling.quote(tokens.get(i).getText()) + " must be followed by IS and a term.");
      }
      // In "a IS low b IS high" the parser takes "low" for a hedge and stops at the second IS.
      if (i == index && type(i) == FclLexer.IS && isName(i - 1) && isName(i - 2)) {
        Optional<String> meant =
            Spelling.nearest(tokens.get(i - 2).getText(), List.of("AND", "OR", "THEN"));
        return meant.isPresent() && type(i - 3) != FclLexer.IS
            ? at(
                i - 2,
                "unknown word "
                    + Spelling.quote(tokens.get(i - 2).getText())
                    + ". Did you mean "
                    + meant.get()
                    + "?")
            : at(
                i - 1,
                (has(FclLexer.THEN) ? "AND, OR or a comma" : "THEN")
                    + " is missing before "
                    + Spelling.quote(tokens.get(i - 1).getText())
                    + ".");
      }
    }
    return has(FclLexer.IF) && !has(FclLexer.THEN)
        ? at(0, "this rule has no THEN. Write " + usage())
        : Optional.empty();
  }

  private Problem unexpected(int index) {
    if (index == tokens.size() || type(index) == FclLexer.SEMI) {
      int last = Math.max(0, index - 1);
      Location end = findings.at(tokens.get(last).getStopIndex() + 1);
      return Problem.error(
          "syntax",
          end,
          "something is missing after "
              + Spelling.quote(tokens.get(last).getText())
              + ". Write "
              + usage());
    }
    return at(
            index,
            "unexpected " + Spelling.quote(tokens.get(index).getText()) + ". Write " + usage())
        .orElseThrow();
  }

  private String usage() {
    String word = tokens.get(0).getText().toUpperCase(Locale.ROOT);
    return switch (type(0)) {
      case FclLexer.TERM ->
          "TERM name := (x, degree) (x, degree) ...; or TERM name := shape number ...;";
      case FclLexer.RULE, FclLexer.IF ->
          "RULE 1 : IF variable IS term AND ... THEN variable IS term WITH 0.5; (WITH is optional)";
      case FclLexer.RANGE -> "RANGE := (low .. high);";
      case FclLexer.DEFAULT -> "DEFAULT := number; or DEFAULT := NC;";
      case FclLexer.METHOD -> "METHOD : COG;";
      case FclLexer.AND, FclLexer.ACT -> word + " : MIN;";
      case FclLexer.OR, FclLexer.ACCU -> word + " : MAX;";
      case FclLexer.FUZZIFY, FclLexer.DEFUZZIFY, FclLexer.RULEBLOCK, FclLexer.FUNCTION_BLOCK ->
          word + " and one name.";
      default -> "a declaration as name : REAL; and other text as a (* comment *).";
    };
  }

  private Optional<Problem> at(int index, String message) {
    return Optional.of(Problem.error("syntax", findings.at(tokens.get(index)), message));
  }

  private boolean isName(int index) {
    return type(index) == FclLexer.ID
        || (type(index) >= FclLexer.METHOD && type(index) <= FclLexer.ACCU);
  }

  private boolean has(int type) {
    return tokens.stream().anyMatch(token -> token.getType() == type);
  }

  private int type(int index) {
    return index >= 0 && index < tokens.size() ? tokens.get(index).getType() : Token.EOF;
  }
}
