package dev.fettle.fuzzy.formats;

import dev.fettle.base.Numbers;
import dev.fettle.fuzzy.Operator;
import dev.fettle.fuzzy.formats.text.Names;
import dev.fettle.fuzzy.formats.text.Phrase;
import dev.fettle.fuzzy.formats.text.Settings;
import dev.fettle.fuzzy.formats.text.Source;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads MATLAB's .fis format, which Octave and fuzzylite also write. */
final class FisReader {
  private static final Pattern HEADING =
      Pattern.compile("(?i)\\[ *(system|rules|input|output) *(\\d{0,6}) *\\]");
  private static final Pattern TERM_KEY = Pattern.compile("(?i)MF *(\\d{1,6})");
  private static final List<String> SYSTEM_KEYS =
      List.of(
          "Name",
          "Type",
          "Version",
          "NumInputs",
          "NumOutputs",
          "NumRules",
          "AndMethod",
          "OrMethod",
          "ImpMethod",
          "AggMethod",
          "DefuzzMethod",
          "DisableStructuralChecks");
  private static final List<String> INPUT_KEYS =
      List.of("Name", "Range", "NumMFs", "Enabled", "LockRange");
  private static final List<String> OUTPUT_KEYS =
      List.of(
          "Name",
          "Range",
          "NumMFs",
          "Enabled",
          "LockRange",
          "Default",
          "LockPrevious",
          "LockValid");
  private static final Map<String, String> METHODS =
      Map.of(
          "centroid",
          "COG",
          "bisector",
          "COA",
          "mom",
          "MM",
          "som",
          "LM",
          "lom",
          "RM",
          "wtaver",
          "COGS",
          "wtsum",
          "COGSS");

  private final Source source;
  private final ImportedBlock block;
  private final Names names;

  /** The sections by their headings in lower case, such as {@code input2}. */
  private final Map<String, Settings> sections = new HashMap<>();

  private @Nullable Settings current;
  private boolean inRules;
  private String method = "COG";
  private Operator accumulation = Operator.MAX;

  private FisReader(Source source) {
    this.source = source;
    block = new ImportedBlock(source.start());
    names = new Names(source);
  }

  static ImportedBlock read(Source source) {
    FisReader reader = new FisReader(source);
    List<Phrase> lines = source.lines(FisReader::commentStart);
    if (lines.stream().noneMatch(line -> line.text().matches("(?i)\\[ *system *\\]"))) {
      source.report(
          source
              .start()
              .syntax("the file has no [System] section. Write it from MATLAB with writeFIS."));
      return reader.block;
    }
    lines.forEach(line -> source.attempt(() -> reader.take(line)));
    // A line that was not understood would be reported again as a missing term or variable.
    if (!source.hasErrors()) {
      reader.translate(reader.section("system").orElseThrow());
    }
    return reader.block;
  }

  /** A comment starts with % or #, except between quotes. */
  private static int commentStart(String line) {
    boolean quoted = false;
    for (int i = 0; i < line.length(); i++) {
      quoted ^= line.charAt(i) == '\'' || line.charAt(i) == '"';
      if (!quoted && (line.charAt(i) == '%' || line.charAt(i) == '#')) {
        return i;
      }
    }
    return -1;
  }

  private Optional<Settings> section(String heading) {
    return Optional.ofNullable(sections.get(heading));
  }

  private void take(Phrase line) {
    if (line.text().startsWith("[")) {
      open(line);
    } else if (current == null) {
      if (sections.isEmpty()) {
        throw line.syntax("this line stands before [System]. Start a comment with %.");
      }
    } else if (inRules) {
      current.items.add(line);
    } else {
      set(current, line);
    }
  }

  private void open(Phrase line) {
    current = null;
    Matcher heading = HEADING.matcher(line.text());
    String kind = heading.matches() ? line.group(heading, 1).lowerCase() : "";
    if (kind.isEmpty() || kind.endsWith("put") == heading.group(2).isEmpty()) {
      throw line.syntax(
          "unknown section " + line.quoted() + ". Use [System], [Input1], [Output1] or [Rules].");
    }
    inRules = kind.equals("rules");
    List<String> keys =
        kind.equals("input") ? INPUT_KEYS : kind.equals("output") ? OUTPUT_KEYS : SYSTEM_KEYS;
    Settings opened = new Settings(source, line, keys);
    Settings earlier = sections.putIfAbsent(kind + heading.group(2), opened);
    if (earlier != null) {
      throw line.invalid(
          line.text()
              + " is also on line "
              + earlier.heading.at().line()
              + ". Renumber or remove one.");
    }
    current = opened;
  }

  private static void set(Settings section, Phrase line) {
    int sign = line.text().indexOf('=');
    if (sign < 0) {
      throw line.syntax(
          "this line has no \"=\". Write a setting as Name='wear', and put rules under [Rules].");
    }
    Phrase key = line.part(0, sign);
    Phrase value = line.from(sign + 1);
    Matcher term = TERM_KEY.matcher(key.text());
    if (key.is("TypeReductionMethod")) {
      throw key.unsupported("a type-2 system", "Convert it in MATLAB with convertToType1.");
    } else if (!term.matches() || !section.heading.lowerCase().contains("put")) {
      section.put(key, FisTerms.unquoted(value));
    } else {
      section.items.add(value);
      if (Integer.parseInt(term.group(1)) != section.items.size()) {
        throw key.invalid(
            "this is term "
                + section.items.size()
                + " of its variable, and rules name terms by"
                + " their numbers. Number the terms from MF1 upwards, and check the rules.");
      }
    }
  }

  private void translate(Settings system) {
    system.read("Name", value -> block.name = value);
    Optional<Settings> rules = section("rules");
    ImportedBlock.Group group = new ImportedBlock.Group("rules", rules.orElse(system).heading.at());
    block.groups.add(group);
    methods(system, group);
    int inputs = variables("Input", block.inputs);
    if (inputs > block.inputs.size()) {
      // The outputs and the rules would be read against the wrong inputs.
      return;
    }
    int outputs = variables("Output", block.outputs);
    List<Phrase> lines = rules.map(found -> found.items).orElse(List.of());
    checkCount(system, "NumInputs", inputs, "input");
    checkCount(system, "NumOutputs", outputs, "output");
    checkCount(system, "NumRules", lines.size(), "rule");
    if (inputs == 0 || outputs == 0) {
      source.report(
          system.heading.invalid(
              "the file has no ["
                  + (inputs == 0 ? "Input1" : "Output1")
                  + "]. Rules need an input and an output."));
    } else if (outputs == block.outputs.size()) {
      FisRules.read(lines, block, group, source);
    }
    RangeLocks.apply(block, source);
  }

  /** Reads the operators and the method. One that is left out is MATLAB's default. */
  private void methods(Settings system, ImportedBlock.Group group) {
    OperatorNames known = OperatorNames.FIS;
    system.read(
        "Type",
        value ->
            method =
                value.choice(
                    "type", Map.of("mamdani", "COG", "sugeno", "COGS", "takagi-sugeno", "COGS")));
    boolean sugeno = method.equals("COGS");
    group.and = sugeno ? Operator.PROD : Operator.MIN;
    group.or = group.and.partner();
    group.activation = Operator.MIN;
    named(
        system, "AndMethod", value -> group.and = value.choice("AndMethod", known.conjunctions()));
    named(system, "OrMethod", value -> group.or = value.choice("OrMethod", known.disjunctions()));
    named(system, "DefuzzMethod", value -> method = value.choice("DefuzzMethod", METHODS));
    if (method.startsWith("COGS")) {
      // MATLAB weighs the rules of a Sugeno system one by one, whatever the file says here.
      group.activation = Operator.PROD;
      accumulation = Operator.SUM;
    } else {
      named(
          system,
          "ImpMethod",
          value -> group.activation = value.choice("ImpMethod", known.conjunctions()));
      named(
          system,
          "AggMethod",
          value -> accumulation = value.choice("AggMethod", known.accumulations()));
    }
  }

  /** Reads the name of a method. fuzzylite leaves it empty if the rules have no use for it. */
  private void named(Settings system, String key, Consumer<Phrase> reader) {
    Optional<Phrase> value = system.find(key);
    if (value.isEmpty()) {
      source.warn(
          "translated",
          system.heading,
          key + " is not set, so Fettle takes what MATLAB gives a new system. Add it to be sure.");
    } else if (!value.get().text().isEmpty()) {
      system.read(key, reader);
    }
  }

  /**
   * Reads the sections of one kind in the order of their numbers, and returns how many there are.
   */
  private int variables(String kind, List<ImportedVariable> into) {
    boolean output = kind.equals("Output");
    String prefix = output ? "output" : "input";
    List<Settings> unread = new ArrayList<>();
    sections.forEach(
        (key, section) -> {
          if (key.startsWith(prefix)) {
            unread.add(section);
          }
        });
    int count = unread.size();
    for (int n = 1; sections.containsKey(prefix + n); n++) {
      Settings section = section(prefix + n).orElseThrow();
      unread.remove(section);
      into.add(variable(section, prefix + n, output));
    }
    for (Settings section : unread) {
      source.report(
          section.heading.invalid(
              "there is no ["
                  + kind
                  + (into.size() + 1)
                  + "]. Number these sections from 1, without a gap."));
    }
    return count;
  }

  private ImportedVariable variable(Settings section, String spareName, boolean output) {
    Phrase name = section.find("Name").orElse(new Phrase(spareName, section.heading.at()));
    ImportedVariable variable =
        new ImportedVariable(source, name, names.give(name, spareName), output);
    if (section.find("Range").isEmpty()) {
      source.report(
          section.heading.invalid("this variable has no range. Add a line such as Range=[0 100]."));
    }
    section.read("Range", value -> variable.setRange(value, FisTerms.elements(value)));
    section.read("Enabled", variable::setEnabled);
    section.read("LockRange", variable::setLockRange);
    if (output) {
      variable.method = method;
      variable.accumulation = accumulation;
      if (variable.hasRange()) {
        // MATLAB gives the middle of the range when no rule fires.
        variable.fallback =
            BigDecimal.valueOf(variable.low).add(BigDecimal.valueOf(variable.high)).doubleValue()
                / 2;
      }
      section.read("Default", variable::setFallback);
      section.read("LockPrevious", variable::setLockPrevious);
      section.read("LockValid", variable::setLockPrevious);
    }
    section.items.forEach(line -> FisTerms.add(line, variable, block.inputs));
    checkCount(section, "NumMFs", section.items.size(), "term");
    return variable;
  }

  private static void checkCount(Settings section, String key, int found, String noun) {
    section.read(
        key,
        value -> {
          if (value.number() != found) {
            throw value.invalid(
                key
                    + " is "
                    + value.text()
                    + ", but "
                    + Numbers.count(found, noun + " follows", noun + "s follow")
                    + ". If nothing has been lost, write "
                    + key
                    + "="
                    + found
                    + ".");
          }
        });
  }
}
