package dev.fettle.input;

/**
 * What a user may say about a table that cannot be told from the file. Empty means "find out".
 *
 * @param decimal {@code point} or {@code comma}
 * @param flags whether these are given as command-line flags, not as keys of a study
 */
public record TableOptions(String sheet, String encoding, String decimal, boolean flags) {
  /** How the user sets one of them, for a message. */
  String spelled(String key, String value) {
    return flags ? "--" + key + " " + value : key + ": " + value;
  }
}
