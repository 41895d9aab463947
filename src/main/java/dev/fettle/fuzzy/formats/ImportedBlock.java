package dev.fettle.fuzzy.formats;

import dev.fettle.base.Location;
import dev.fettle.fuzzy.Operator;
import dev.fettle.fuzzy.formats.text.Phrase;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A rule base of another format, as its reader fills it in for {@link FclWriter}. */
final class ImportedBlock {
  /** A rule whose condition and conclusions are already in FCL. */
  record Rule(int number, String condition, List<String> conclusions, double weight, Location at) {}

  /** Rules with the operators that they share. An operator is null if the file names none. */
  static final class Group {
    final List<Rule> rules = new ArrayList<>();
    final String name;
    final Location at;
    String description = "";
    @Nullable Operator and;
    @Nullable Operator or;
    @Nullable Operator activation;

    Group(String name, Location at) {
      this.name = name;
      this.at = at;
    }
  }

  final List<ImportedVariable> inputs = new ArrayList<>();
  final List<ImportedVariable> outputs = new ArrayList<>();
  final List<Group> groups = new ArrayList<>();
  Phrase name;
  String description = "";

  /** Whether the answers depend on evaluating the rules in fuzzylite's way. */
  boolean needsFuzzylite;

  ImportedBlock(Phrase name) {
    this.name = name;
  }

  static double weight(Phrase written) {
    double weight = written.finiteNumber();
    if (weight < 0) {
      throw written.invalid("a rule's weight cannot be negative. Use a number from 0 to 1.");
    }
    return weight;
  }
}
