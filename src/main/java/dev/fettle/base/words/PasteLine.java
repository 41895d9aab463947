package dev.fettle.base.words;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A message that may end in a line to paste into a study. In the message's text that line stands
 * last, between backticks. Pages and the terminal show it apart from the prose.
 *
 * @param line empty if the message has none
 */
public record PasteLine(String prose, String line) {
  private static final Pattern LAST = Pattern.compile("(?s)(.*:) `([^`]+)`");

  /** Splits a message. */
  public static PasteLine in(String message) {
    Matcher found = LAST.matcher(message);
    return found.matches()
        ? new PasteLine(found.group(1), found.group(2))
        : new PasteLine(message, "");
  }

  /** Ends a sentence with a line to paste. */
  public static String after(String prose, String line) {
    return prose + ": `" + line + "`";
  }

  /** Says where to add a line that makes a search allow for another case. */
  public static String allowing(String line) {
    return after(
        "add this line to "
            + (line.startsWith("allow_for")
                ? "the study's search"
                : "what the study's search allows for"),
        line);
  }

  /** For the terminal, with the line below the prose. */
  public String asText() {
    return line.isEmpty() ? prose : prose + "\n\n    " + line + "\n";
  }
}
