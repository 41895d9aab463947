package dev.fettle.fuzzy.fcl;

import dev.fettle.base.Problem;
import dev.fettle.base.Spelling;
import dev.fettle.fuzzy.fcl.BlockDraft.Section;
import dev.fettle.fuzzy.fcl.StatementReader.Statement;
import dev.fettle.fuzzy.grammar.FclLexer;
import dev.fettle.fuzzy.grammar.FclParser;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Nests a file's statements into sections and function blocks, and reports those out of place. */
final class FileAssembler {
  private final Findings findings;
  private final List<BlockDraft> blocks = new ArrayList<>();
  private @Nullable BlockDraft block;
  private @Nullable Section section;

  /** Whether the open section lacks its opening line, so that any closing line may end it. */
  private boolean openingMissing;

  /**
   * Whether the last statement could not be parsed. It may have been the line that now seems to be
   * missing, so that is not reported as a second error.
   */
  private boolean afterUnreadable;

  private FileAssembler(Findings findings) {
    this.findings = findings;
  }

  static List<BlockDraft> assemble(List<Statement> statements, Findings findings) {
    FileAssembler assembler = new FileAssembler(findings);
    statements.forEach(assembler::take);
    assembler.leaveBlock();
    if (assembler.blocks.isEmpty() && !findings.hasErrors()) {
      findings.add(
          Problem.error(
              "syntax",
              findings.at(0),
              "the file has no FUNCTION_BLOCK. Rules stand between FUNCTION_BLOCK name and"
                  + " END_FUNCTION_BLOCK."));
    }
    return assembler.blocks;
  }

  private void take(Statement statement) {
    Token first = statement.first();
    int keyword = keyword(statement);
    String name = statement.tree() == null && first.getType() == keyword ? "" : statement.name();
    switch (keyword) {
      case FclLexer.FUNCTION_BLOCK -> {
        leaveBlock();
        if (blocks.stream().anyMatch(other -> other.name().equals(name))) {
          findings.warn(
              "duplicate",
              first,
              "an earlier function block has the same name, so this one cannot be chosen. Rename"
                  + " it.");
        }
        openBlock(name, first);
      }
      case FclLexer.END_FUNCTION_BLOCK -> {
        leaveSection();
        if (block == null) {
          misplaced(
              first,
              "END_FUNCTION_BLOCK closes nothing. Remove it, or add the FUNCTION_BLOCK line.");
        }
        block = null;
      }
      case FclLexer.VAR_INPUT,
          FclLexer.VAR_OUTPUT,
          FclLexer.FUZZIFY,
          FclLexer.DEFUZZIFY,
          FclLexer.RULEBLOCK ->
          open(new Section(keyword, name, first), false);
      case FclLexer.END_VAR, FclLexer.END_FUZZIFY, FclLexer.END_DEFUZZIFY, FclLexer.END_RULEBLOCK ->
          close(first, keyword);
      default -> place(statement);
    }
    afterUnreadable = statement.tree() == null && keyword > FclLexer.RULE;
  }

  /** The keyword that opens a statement; a misspelt section keyword counts as the one meant. */
  private static int keyword(Statement statement) {
    int type = statement.first().getType();
    if (statement.tree() != null || type != FclLexer.ID) {
      return type;
    }
    // KEYWORDS starts with the section keywords, in the order of their token types.
    List<String> sections = SyntaxErrors.KEYWORDS.subList(0, FclLexer.END_RULEBLOCK);
    return Spelling.nearest(statement.first().getText(), sections)
        .map(word -> sections.indexOf(word) + 1)
        .orElse(type);
  }

  private BlockDraft openBlock(String name, Token start) {
    BlockDraft opened = new BlockDraft(name, start, new ArrayList<>());
    blocks.add(opened);
    block = opened;
    return opened;
  }

  private Section open(Section opened, boolean withoutOpening) {
    leaveSection();
    BlockDraft home = block;
    if (home == null) {
      if (!withoutOpening) {
        misplaced(
            opened.start,
            word(opened.kind)
                + " stands outside any function block. Put FUNCTION_BLOCK name before it.");
      }
      home = openBlock("", opened.start);
    }
    home.sections().add(opened);
    section = opened;
    openingMissing = withoutOpening;
    return opened;
  }

  private void close(Token closing, int keyword) {
    if (section == null) {
      misplaced(
          closing,
          word(keyword) + " closes nothing. Remove it, or add the line that opens its section.");
      return;
    }
    if (!openingMissing && keyword != closer(section.kind)) {
      findings.error(
          "syntax",
          closing,
          word(keyword)
              + " cannot close the "
              + word(section.kind)
              + " of line "
              + findings.at(section.start).line()
              + ". Write "
              + word(closer(section.kind))
              + ".");
    }
    section.end = closing.getStartIndex();
    section = null;
  }

  private void place(Statement statement) {
    FclParser.StatementContext tree = statement.tree();
    int type =
        tree != null && tree.declaration() != null ? FclLexer.ID : statement.first().getType();
    List<Integer> allowedSections =
        switch (type) {
          case FclLexer.TERM -> List.of(FclLexer.FUZZIFY, FclLexer.DEFUZZIFY);
          case FclLexer.RANGE ->
              List.of(
                  FclLexer.DEFUZZIFY, FclLexer.FUZZIFY, FclLexer.VAR_INPUT, FclLexer.VAR_OUTPUT);
          case FclLexer.METHOD, FclLexer.DEFAULT -> List.of(FclLexer.DEFUZZIFY);
          case FclLexer.ACCU -> List.of(FclLexer.RULEBLOCK, FclLexer.DEFUZZIFY);
          case FclLexer.RULE, FclLexer.AND, FclLexer.OR, FclLexer.ACT ->
              List.of(FclLexer.RULEBLOCK);
          default -> List.of(FclLexer.VAR_INPUT, FclLexer.VAR_OUTPUT);
        };
    Section current = section;
    if (current != null
        && (tree == null
            || openingMissing
            || allowedSections.contains(current.kind)
            || isDeclaration(statement, current))) {
      current.statements.add(statement);
    } else if (tree != null) {
      String what =
          type == FclLexer.ID
              ? "the declaration of " + Spelling.quote(statement.first().getText())
              : word(type);
      String where =
          allowedSections.stream()
              .limit(2)
              .map(FileAssembler::word)
              .collect(Collectors.joining(" or "));
      if (current != null) {
        findings.error(
            "syntax",
            statement.first(),
            what
                + " does not belong in "
                + word(current.kind)
                + ". Move it to a "
                + where
                + " section.");
      } else {
        misplaced(
            statement.first(),
            what
                + " stands outside any section. The "
                + where
                + " line before it is missing or commented out.");
        open(new Section(allowedSections.get(0), "", statement.first()), true)
            .statements
            .add(statement);
      }
    }
  }

  /** {@code method : REAL} declares a variable, although it starts like a setting. */
  private static boolean isDeclaration(Statement statement, Section in) {
    return closer(in.kind) == FclLexer.END_VAR
        && statement.tokens().size() > 2
        && statement.tokens().get(1).getType() == FclLexer.COLON
        && statement.tokens().get(2).getText().equalsIgnoreCase("REAL");
  }

  private void leaveSection() {
    if (section != null && !openingMissing) {
      misplaced(
          section.start,
          "this "
              + word(section.kind)
              + " is never closed. Add "
              + word(closer(section.kind))
              + " after its last line.");
    }
    section = null;
  }

  private void leaveBlock() {
    leaveSection();
    if (block != null && block.start().getType() == FclLexer.FUNCTION_BLOCK) {
      misplaced(
          block.start(),
          "this FUNCTION_BLOCK is never closed. Add END_FUNCTION_BLOCK after its last section.");
    }
    block = null;
  }

  private void misplaced(Token token, String message) {
    if (!afterUnreadable) {
      findings.error("syntax", token, message);
    }
  }

  private static int closer(int kind) {
    return kind == FclLexer.VAR_INPUT ? FclLexer.END_VAR : kind + 1;
  }

  private static String word(int type) {
    return FclLexer.VOCABULARY.getSymbolicName(type);
  }
}
