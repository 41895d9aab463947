package dev.fettle.fuzzy.formats;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Problem;
import dev.fettle.fuzzy.fcl.FclFile;
import dev.fettle.fuzzy.formats.text.Source;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** The formats in which rules are read. The ending of a file's name says which it has. */
public enum RuleFormat {
  FCL(".fcl", "FCL", "FUNCTION_BLOCK\\b"),
  FIS(".fis", "MATLAB's format", "\\[System\\]"),
  FLL(".fll", "fuzzylite's format", "InputVariable\\h*:");

  private final String ending;
  private final String title;

  /** How a line begins that only this format has. */
  private final String signature;

  RuleFormat(String ending, String title, String signature) {
    this.ending = ending;
    this.title = title;
    this.signature = signature;
  }

  private static Optional<RuleFormat> byEnding(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    return Arrays.stream(values()).filter(format -> lower.endsWith(format.ending)).findFirst();
  }

  /** The format of a rule file of this name. Any unknown ending means FCL. */
  public static RuleFormat of(String name) {
    return byEnding(name).orElse(FCL);
  }

  /** Whether the name has the ending of one of the formats. */
  public static boolean isRuleFile(String name) {
    return byEnding(name).isPresent();
  }

  /** Reads a rule file of any format. Mistakes in the text become problems, never exceptions. */
  public static FclFile read(String name, String text) {
    RuleFormat format = of(name);
    FclFile file = format == FCL ? FclFile.parse(name, text) : format.translate(name, text);
    if (!file.blocks().isEmpty() || format.isSeenIn(text)) {
      return file;
    }
    return Arrays.stream(values())
        .filter(other -> other.isSeenIn(text))
        .findFirst()
        .map(other -> new FclFile(name, "", List.of(), List.of(other.misnamed(name))))
        .orElse(file);
  }

  /**
   * Refuses to let FCL be written to a file whose name promises another format.
   *
   * @param remedy a sentence that says what to do instead
   */
  public static void requireFcl(String target, String remedy) {
    RuleFormat format = of(target);
    if (format != FCL) {
      throw new InputException(
          Location.of(target),
          "Fettle writes rules only as FCL, and a "
              + format.ending
              + " file is in "
              + format.title
              + ". "
              + remedy);
    }
  }

  private FclFile translate(String name, String text) {
    Source source = new Source(name, text);
    ImportedBlock block = this == FIS ? FisReader.read(source) : FllReader.read(source);
    if (source.hasErrors()) {
      return new FclFile(name, "", List.of(), source.problems());
    }
    FclFile file = FclWriter.translate(name, block);
    file.problems().forEach(source::add);
    return new FclFile(name, file.text(), file.blocks(), source.problems());
  }

  private boolean isSeenIn(String text) {
    return Pattern.compile("(?im)^\\h*+" + signature).matcher(text).find();
  }

  private Problem misnamed(String name) {
    return Problem.error(
        "syntax",
        new Location(name, 1, 0),
        "these rules are in " + title + ". Give the file a name that ends in " + ending + ".");
  }
}
