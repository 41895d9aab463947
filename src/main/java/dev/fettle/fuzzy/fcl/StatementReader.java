package dev.fettle.fuzzy.fcl;

import dev.fettle.base.Numbers;
import dev.fettle.fuzzy.grammar.FclLexer;
import dev.fettle.fuzzy.grammar.FclParser;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CodePointBuffer;
import org.antlr.v4.runtime.CodePointCharStream;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Splits FCL into statements and parses each one separately, so that a mistake in one does not
 * cause errors in the next.
 */
final class StatementReader {
  static final int MOST_NESTING = 100;
  static final int MOST_TOKENS = 5_000;
  static final int MOST_STATEMENTS = 50_000;
  private static final int MOST_PROBLEMS = 1_000;
  private static final String TOO_LONG =
      "the file has more than "
          + Numbers.readable(MOST_STATEMENTS)
          + " rules and terms. Split it into blocks that feed each other.";

  /**
   * One statement.
   *
   * @param tree null if it has a mistake, which has been reported
   */
  record Statement(List<Token> tokens, FclParser.@Nullable StatementContext tree) {
    Token first() {
      return tokens.get(0);
    }

    /** The text of the word after the keyword; empty if there is none. */
    String name() {
      return tokens.size() > 1 && tokens.get(1).getType() != FclLexer.SEMI
          ? tokens.get(1).getText()
          : "";
    }
  }

  private final Findings findings;
  private final FclLexer lexer;
  private final FclParser parser = new FclParser(null);
  private final List<Statement> statements = new ArrayList<>();

  private StatementReader(Findings findings) {
    this.findings = findings;
    // Characters beyond 16 bits occur only in comments. Replacing each half by "?" keeps the
    // lexer's offsets equal to those in the Java string.
    char[] chars = findings.text().toCharArray();
    for (int i = 0; i < chars.length; i++) {
      chars[i] = Character.isSurrogate(chars[i]) ? '?' : chars[i];
    }
    lexer =
        new FclLexer(
            CodePointCharStream.fromBuffer(CodePointBuffer.withChars(CharBuffer.wrap(chars))));
    lexer.removeErrorListeners();
    parser.removeErrorListeners();
    parser.setErrorHandler(new BailErrorStrategy());
    parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
  }

  /** Returns the statements. After a fatal error, which is reported, the list is empty. */
  static List<Statement> read(Findings findings) {
    return new StatementReader(findings).all();
  }

  /**
   * Counts without parsing, so that a file past the limit is refused before it fills the memory.
   */
  private boolean isTooLong() {
    int count = 0;
    for (Token token = lexer.nextToken(); token.getType() != Token.EOF; token = lexer.nextToken()) {
      if ((token.getType() == FclLexer.RULE || token.getType() == FclLexer.TERM)
          && ++count > MOST_STATEMENTS) {
        findings.error("syntax", token, TOO_LONG);
        return true;
      }
    }
    lexer.reset();
    return false;
  }

  private List<Statement> all() {
    if (findings.text().length() > MOST_STATEMENTS && isTooLong()) {
      return List.of();
    }
    List<Token> tokens = new ArrayList<>();
    Token token = next();
    while (token.getType() != Token.EOF) {
      String fatal = fatal(token, tokens.size());
      if (!fatal.isEmpty()) {
        findings.error("syntax", tokens.size() >= MOST_TOKENS ? tokens.get(0) : token, fatal);
        return List.of();
      }
      Token following = next();
      if (!tokens.isEmpty() && startsStatement(tokens, token, following)) {
        statements.add(parse(tokens));
        tokens = new ArrayList<>();
      }
      if (!tokens.isEmpty() || token.getType() != FclLexer.SEMI) {
        tokens.add(token);
      }
      if (token.getType() == FclLexer.END_FUNCTION_BLOCK && onlyProseFollows(token, following)) {
        break;
      }
      token = following;
    }
    if (!tokens.isEmpty()) {
      statements.add(parse(tokens));
    }
    return statements;
  }

  private String fatal(Token token, int length) {
    if (token.getType() == FclLexer.OPEN_COMMENT) {
      return "this comment is never closed. End it with "
          + (token.getText().equals("(*") ? "*)." : "*/.");
    }
    if (length >= MOST_TOKENS) {
      return "this statement has more than "
          + Numbers.readable(MOST_TOKENS)
          + " words and signs, or is nested far too deep. Split it.";
    }
    if (statements.size() >= MOST_STATEMENTS) {
      return TOO_LONG;
    }
    return findings.count() >= MOST_PROBLEMS
        ? "too many mistakes to read on. Check that this file is FCL."
        : "";
  }

  /**
   * Whether only free text follows this block, in which case it warns. jFuzzyLogic ignores what
   * follows the last block, and people leave notes there.
   */
  private boolean onlyProseFollows(Token end, Token following) {
    Matcher another = Pattern.compile("(?i)\\bFUNCTION_BLOCK\\b").matcher(findings.text());
    if (following.getType() == Token.EOF
        || following.getType() == FclLexer.SEMI
        || another.find(end.getStopIndex() + 1)) {
      return false;
    }
    findings.warn(
        "unused",
        following,
        "text after the last END_FUNCTION_BLOCK is not read. Move it into the block, or make it a"
            + " comment.");
    return true;
  }

  private Token next() {
    Token token = lexer.nextToken();
    while (token.getChannel() != Token.DEFAULT_CHANNEL) {
      token = lexer.nextToken();
    }
    return token;
  }

  /** Semicolons are optional, so a statement also ends where the next one plainly starts. */
  private boolean startsStatement(List<Token> before, Token token, Token following) {
    Token first = before.get(0);
    Token last = before.get(before.size() - 1);
    if (last.getType() == FclLexer.SEMI || standsAlone(last)) {
      return true;
    }
    if (isKeyword(token)) {
      // Within a line, TERM or RULE where a name belongs is a misused word, not a new statement.
      boolean asName =
          token.getType() >= FclLexer.TERM
              && line(token) == line(last)
              && (following.getType() == FclLexer.IS
                  || following.getType() == FclLexer.ASSIGN
                  || last.getType() == FclLexer.IS);
      return !asName;
    }
    if (last.getType() == FclLexer.TERM || last.getType() == FclLexer.RULE) {
      return false;
    }
    return switch (token.getType()) {
      case FclLexer.AND, FclLexer.OR, FclLexer.ACT, FclLexer.ACCU, FclLexer.METHOD ->
          following.getType() == FclLexer.COLON || afterHeading(first, last, token);
      case FclLexer.DEFAULT, FclLexer.RANGE ->
          following.getType() == FclLexer.ASSIGN || afterHeading(first, last, token);
      default ->
          afterHeading(first, last, token)
              || (following.getType() == FclLexer.COLON && line(token) > line(last))
              || (!isKeyword(first) && line(token) > line(last) && last.getType() == FclLexer.ID);
    };
  }

  private boolean afterHeading(Token first, Token last, Token token) {
    return first.getType() < FclLexer.TERM
        && !first.equals(last)
        && line(token) > line(last)
        && token.getType() != FclLexer.SEMI;
  }

  private int line(Token token) {
    return findings.lineIndex(token.getStartIndex());
  }

  /** Whether it is a keyword that always starts a statement. */
  private static boolean isKeyword(Token token) {
    return token.getType() <= FclLexer.RULE;
  }

  private static boolean standsAlone(Token token) {
    return switch (token.getType()) {
      case FclLexer.VAR_INPUT,
          FclLexer.VAR_OUTPUT,
          FclLexer.END_VAR,
          FclLexer.END_FUZZIFY,
          FclLexer.END_DEFUZZIFY,
          FclLexer.END_RULEBLOCK,
          FclLexer.END_FUNCTION_BLOCK ->
          true;
      default -> false;
    };
  }

  private Statement parse(List<Token> tokens) {
    int depth = 0;
    int negations = 0;
    for (Token token : tokens) {
      depth += token.getType() == FclLexer.OPEN ? 1 : token.getType() == FclLexer.CLOSE ? -1 : 0;
      negations =
          token.getType() == FclLexer.NOT || token.getType() == FclLexer.ID ? negations + 1 : 0;
      if (depth > MOST_NESTING || negations > MOST_NESTING) {
        findings.error(
            "syntax", token, "this is nested more than " + MOST_NESTING + " deep. Simplify it.");
        return new Statement(tokens, null);
      }
    }
    parser.setTokenStream(new CommonTokenStream(new ListTokenSource(tokens)));
    try {
      return new Statement(tokens, parser.statement());
    } catch (ParseCancellationException stopped) {
      Token offending =
          stopped.getCause() instanceof RecognitionException cause
              ? cause.getOffendingToken()
              : tokens.get(0);
      findings.add(SyntaxErrors.explain(tokens, offending, findings));
      return new Statement(tokens, null);
    }
  }
}
