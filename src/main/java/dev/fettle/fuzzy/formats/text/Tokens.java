package dev.fettle.fuzzy.formats.text;

import dev.fettle.base.InputException;
import java.util.List;
import java.util.regex.Pattern;

/** Steps through the words and signs of a rule or a formula. */
public final class Tokens {
  /** The limit also bounds how deep a reader can recurse. */
  private static final int MOST = 1_000;

  private final List<Phrase> tokens;
  private final Phrase end;
  private int position;

  public Tokens(Phrase line, Pattern token) {
    tokens = line.all(token);
    end = line.from(line.text().length());
    if (tokens.size() > MOST) {
      throw line.syntax("this line has more than 1,000 words and signs. Simplify it.");
    }
  }

  /** The next token. It is empty at the end of the line. */
  public Phrase peek() {
    return position < tokens.size() ? tokens.get(position) : end;
  }

  public Phrase next() {
    Phrase token = peek();
    position++;
    return token;
  }

  /** Steps over the next token if it is this word. */
  public boolean accept(String word) {
    boolean found = peek().is(word);
    position += found ? 1 : 0;
    return found;
  }

  public void expect(String word) {
    if (!accept(word)) {
      throw missing('"' + word + '"');
    }
  }

  public void expectEnd() {
    if (position < tokens.size()) {
      throw peek()
          .syntax(
              "unexpected " + peek().quoted() + ". Remove it, or add what is missing before it.");
    }
  }

  public InputException missing(String what) {
    String place =
        position < tokens.size() ? "before " + peek().quoted() : "at the end of the line";
    return peek().syntax(what + " is missing " + place + ".");
  }
}
