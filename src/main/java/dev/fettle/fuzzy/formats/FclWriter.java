package dev.fettle.fuzzy.formats;

import static dev.fettle.fuzzy.formats.ImportedTerm.number;

import dev.fettle.base.Location;
import dev.fettle.fuzzy.Operator;
import dev.fettle.fuzzy.fcl.FclFile;
import dev.fettle.fuzzy.formats.text.Names;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes an imported rule base as FCL, in the forms that jFuzzyLogic reads where there are any. */
final class FclWriter {
  private static final String INDENT = "    ";

  private final ImportedBlock block;
  private final StringBuilder text = new StringBuilder();
  private final List<Location> origins = new ArrayList<>();

  /** The ACCU of all outputs, or null if they differ. */
  private final @Nullable Operator sharedAccumulation;

  /** The place in the user's file from which the lines now written come. */
  private Location origin;

  private FclWriter(ImportedBlock block) {
    this.block = block;
    origin = block.name.at();
    List<Operator> all = block.outputs.stream().map(o -> o.accumulation).distinct().toList();
    sharedAccumulation = all.size() == 1 ? all.get(0) : null;
  }

  /** Writes the FCL, and reads it with the places of the user's file. */
  static FclFile translate(String file, ImportedBlock block) {
    FclWriter writer = new FclWriter(block);
    writer.write(file);
    return FclFile.parse(file, writer.text.toString(), writer.origins);
  }

  private void write(String file) {
    if (block.needsFuzzylite) {
      line(
          "// These rules were " + FclFile.FUZZYLITE_MARK + ". This line makes them run as there.");
    }
    comment("", "Converted from " + file.replaceFirst("(?s).*[/\\\\]", "") + ".");
    comment("", block.description);
    line("FUNCTION_BLOCK " + Names.allowed(block.name.text(), "rules"));
    declare("VAR_INPUT", block.inputs);
    declare("VAR_OUTPUT", block.outputs);
    block.inputs.forEach(this::variable);
    block.outputs.forEach(this::variable);
    block.groups.forEach(this::group);
    line("");
    line("END_FUNCTION_BLOCK");
  }

  private void declare(String keyword, List<ImportedVariable> variables) {
    line("");
    line(keyword);
    for (ImportedVariable variable : variables) {
      origin = variable.written.at();
      boolean ranged = !variable.output && variable.hasRange();
      line(INDENT + variable.name + " : REAL;" + (ranged ? " " + range(variable) : ""));
    }
    line("END_VAR");
  }

  private static String range(ImportedVariable variable) {
    return "RANGE := (" + number(variable.low) + " .. " + number(variable.high) + ");";
  }

  private void variable(ImportedVariable variable) {
    String keyword = variable.output ? "DEFUZZIFY" : "FUZZIFY";
    origin = variable.written.at();
    line("");
    line(keyword + " " + variable.name);
    comment(INDENT, variable.description);
    for (ImportedVariable.Entry entry : variable.terms) {
      origin = entry.written().at();
      line(INDENT + "TERM " + entry.name() + " := " + entry.term().fcl() + ";");
    }
    origin = variable.written.at();
    if (variable.output) {
      line(INDENT + "METHOD : " + variable.method + ";");
      setting("ACCU", sharedAccumulation == null ? variable.accumulation : null);
      if (!Double.isNaN(variable.fallback)) {
        line(INDENT + "DEFAULT := " + number(variable.fallback) + ";");
      }
      if (variable.hasRange()) {
        line(INDENT + range(variable));
      }
    }
    line("END_" + keyword);
  }

  private void group(ImportedBlock.Group group) {
    origin = group.at;
    line("");
    line("RULEBLOCK " + group.name);
    comment(INDENT, group.description);
    setting("AND", group.and);
    setting("OR", group.or);
    setting("ACT", group.activation == null ? Operator.PROD : group.activation);
    setting("ACCU", sharedAccumulation);
    for (ImportedBlock.Rule rule : group.rules) {
      origin = rule.at();
      line(
          INDENT
              + "RULE "
              + rule.number()
              + " : IF "
              + rule.condition()
              + " THEN "
              + String.join(", ", rule.conclusions())
              + (rule.weight() == 1 ? "" : " WITH " + number(rule.weight()))
              + ";");
    }
    line("END_RULEBLOCK");
  }

  private void setting(String key, @Nullable Operator operator) {
    if (operator != null) {
      line(INDENT + key + " : " + operator + ";");
    }
  }

  private void comment(String indent, String remark) {
    if (!remark.isEmpty()) {
      line(indent + "// " + remark.replaceAll("\\p{Cntrl}", " "));
    }
  }

  private void line(String line) {
    text.append(line).append('\n');
    origins.add(origin);
  }
}
