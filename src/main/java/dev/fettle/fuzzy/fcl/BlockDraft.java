package dev.fettle.fuzzy.fcl;

import dev.fettle.fuzzy.fcl.StatementReader.Statement;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.Token;

/**
 * A function block as written: sections of statements, with no name resolved yet.
 *
 * @param start its first token
 */
record BlockDraft(String name, Token start, List<Section> sections) {
  /** A section, such as FUZZIFY age ... END_FUZZIFY. */
  static final class Section {
    /** The token type of its opening keyword. */
    final int kind;

    /**
     * The section's name. It is empty if there is none, or if the opening line could not be read.
     */
    final String name;

    final Token start;
    final List<Statement> statements = new ArrayList<>();

    /** The offset of its closing keyword. */
    int end;

    Section(int kind, String name, Token start) {
      this.kind = kind;
      this.name = name;
      this.start = start;
    }

    /** Its statements that start with this keyword and have no syntax error. */
    List<Statement> validStatements(int keyword) {
      return statements.stream()
          .filter(s -> s.first().getType() == keyword && s.tree() != null)
          .toList();
    }

    boolean isBroken() {
      return statements.stream().anyMatch(s -> s.tree() == null);
    }
  }

  List<Section> sections(int kind) {
    return sections.stream().filter(section -> section.kind == kind).toList();
  }
}
