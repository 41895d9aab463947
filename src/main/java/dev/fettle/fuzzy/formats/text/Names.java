package dev.fettle.fuzzy.formats.text;

import dev.fettle.base.Spelling;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Gives out names that FCL allows, and that differ from each other. */
public final class Names {
  /** Whatever is neither a digit, an underscore nor a LETTER of the grammar. */
  private static final Pattern FORBIDDEN =
      Pattern.compile(
          "[^\\w\\u00AA\\u00B5\\u00BA\\u00C0-\\u00D6\\u00D8-\\u00F6\\u00F8-\\u1FFF\\u3040-\\uD7AF]");

  private static final Pattern KEYWORD =
      Pattern.compile(
          "(?i)(end_)?(function_block|fuzzify|defuzzify|ruleblock)|var_input|var_output|end_var"
              + "|term|rule|function|if|then|with|is|and|or|not|(?-i:inf)");

  private final Source source;

  /** How often each name has been wanted. */
  private final Map<String, Integer> taken = new HashMap<>();

  public Names(Source source) {
    this.source = source;
  }

  /** The name without the characters that FCL does not allow, or {@code spare} if none is left. */
  public static String allowed(String written, String spare) {
    String name =
        FORBIDDEN.matcher(Normalizer.normalize(written, Normalizer.Form.NFC)).replaceAll("");
    if (name.isEmpty()) {
      return spare;
    }
    if (name.charAt(0) <= '9') {
      return "_" + name;
    }
    return KEYWORD.matcher(name).matches() ? name + "_" : name;
  }

  /** The name in FCL. The user is warned if it is not simply the written one less some signs. */
  public String give(Phrase written, String spare) {
    String wanted = allowed(written.text(), spare);
    String name = unused(wanted);
    boolean signLost = written.text().matches("-[\\d.].*|\\d*[.,]\\d.*");
    if (!name.equals(wanted) || signLost || allowed(written.text(), "").isEmpty()) {
      source.warn(
          "renamed",
          written,
          written.quoted()
              + " is called "
              + Spelling.quote(name)
              + " in Fettle, since "
              + (name.equals(wanted)
                  ? "a name has only letters, digits and _"
                  : Spelling.quote(wanted) + " is taken")
              + ". Use that name, or choose another here.");
    }
    return name;
  }

  /** The name itself or, if that is taken, the name with a number. */
  public String unused(String wanted) {
    String name = wanted;
    while (taken.putIfAbsent(name, 1) != null) {
      name = wanted + "_" + taken.merge(wanted, 1, Integer::sum);
    }
    return name;
  }
}
