package dev.fettle.fuzzy.fcl;

import dev.fettle.base.Problem;
import dev.fettle.base.Spelling;
import dev.fettle.fuzzy.FunctionBlock;
import dev.fettle.fuzzy.Method;
import dev.fettle.fuzzy.Operator;
import dev.fettle.fuzzy.Output;
import dev.fettle.fuzzy.Shape;
import dev.fettle.fuzzy.Term;
import dev.fettle.fuzzy.Variable;
import dev.fettle.fuzzy.fcl.BlockDraft.Section;
import dev.fettle.fuzzy.fcl.StatementReader.Statement;
import dev.fettle.fuzzy.grammar.FclLexer;
import dev.fettle.fuzzy.grammar.FclParser;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/**
 * Builds the variables of a function block from its sections, and then has {@link RuleReader} read
 * the rules.
 */
final class BlockResolver {
  /** A line of VAR_INPUT or VAR_OUTPUT, with the RANGE that may follow it. */
  private record Declared(Token name, boolean output, FclParser.@Nullable RangeContext range) {}

  private final BlockDraft draft;
  private final Findings findings;
  private final SettingReader settings;
  private final boolean fuzzylite;
  private final Map<String, Declared> declared = new LinkedHashMap<>();
  private final Map<String, Section> fuzzified;
  private final Map<String, Section> defuzzified;

  private BlockResolver(BlockDraft draft, Findings findings) {
    this.draft = draft;
    this.findings = findings;
    settings = new SettingReader(findings);
    fuzzylite = isFuzzylite(draft, findings.text());
    fuzzified = byName(FclLexer.FUZZIFY);
    defuzzified = byName(FclLexer.DEFUZZIFY);
  }

  static FunctionBlock resolve(BlockDraft draft, Findings findings) {
    return new BlockResolver(draft, findings).block();
  }

  /**
   * Whether fuzzylite exported the block. An export says so in its first line. If that line has
   * been removed, the names of its shapes still show it.
   */
  private static boolean isFuzzylite(BlockDraft draft, String text) {
    return text.substring(0, Math.min(text.length(), 200)).contains(FclFile.FUZZYLITE_MARK)
        || draft.sections().stream()
            .flatMap(section -> section.validStatements(FclLexer.TERM).stream())
            .anyMatch(
                term ->
                    term.tokens().size() > 4
                        && term.tokens().get(4).getType() != FclLexer.SEMI
                        && TermReader.isFuzzyliteShape(term.tokens().get(3).getText()));
  }

  private Map<String, Section> byName(int kind) {
    Map<String, Section> sections = new LinkedHashMap<>();
    for (Section section : draft.sections(kind)) {
      Section earlier = section.name.isEmpty() ? null : sections.putIfAbsent(section.name, section);
      if (earlier != null) {
        // jFuzzyLogic adds the terms of a second section to the same variable.
        earlier.statements.addAll(section.statements);
        findings.warn(
            "duplicate",
            section.start,
            Spelling.quote(section.name)
                + " already has such a section, on line "
                + findings.at(earlier.start).line()
                + ". Both count; join them.");
      }
    }
    return sections;
  }

  private FunctionBlock block() {
    draft.sections().stream()
        .filter(s -> s.kind == FclLexer.VAR_INPUT || s.kind == FclLexer.VAR_OUTPUT)
        .forEach(this::declare);
    Set<String> inputNames = new LinkedHashSet<>();
    declared.forEach(
        (name, line) -> {
          if (!line.output()) {
            inputNames.add(name);
          } else if (!defuzzified.containsKey(name) && !fuzzified.containsKey(name)) {
            findings.warn(
                "unused",
                line.name(),
                "output "
                    + Spelling.quote(name)
                    + " has no DEFUZZIFY section, so it gets no value. Add one, or remove the"
                    + " declaration.");
          }
        });
    inputNames.addAll(fuzzified.keySet());
    inputNames.removeAll(defuzzified.keySet());
    TermReader terms = new TermReader(List.copyOf(inputNames), fuzzylite, findings);
    List<Variable> inputs =
        inputNames.stream().map(name -> variable(name, fuzzified.get(name), terms)).toList();
    List<Output> outputs =
        defuzzified.values().stream().map(section -> output(section, terms)).toList();
    for (Token mention : terms.inputsRead()) {
      if (!fuzzified.containsKey(mention.getText())) {
        findings.unportable(
            mention,
            "a term that uses the input "
                + Spelling.quote(mention.getText())
                + ", which has no FUZZIFY section",
            "add an empty one");
      }
    }
    if (fuzzylite) {
      findings.unportable(
          draft.start(),
          "fuzzylite's dialect",
          "use its own shapes, and move ACCU to the rule block");
    }
    FunctionBlock variables =
        new FunctionBlock(
            draft.name(),
            inputs,
            outputs,
            List.of(),
            List.of(),
            fuzzylite,
            findings.at(draft.start()));
    return new RuleReader(variables, draft, findings).withRules();
  }

  private void declare(Section section) {
    List<Token> last = List.of();
    for (Statement statement : section.statements) {
      FclParser.StatementContext tree = statement.tree();
      if (tree != null && (tree.declaration() != null || tree.setting() != null)) {
        last =
            tree.setting() != null
                ? List.of(tree.start)
                : tree.declaration().name().stream().map(name -> name.start).toList();
        for (Token name : last) {
          if (declared.putIfAbsent(
                  name.getText(), new Declared(name, section.kind == FclLexer.VAR_OUTPUT, null))
              != null) {
            findings.warn(
                "duplicate",
                name,
                Spelling.quote(name.getText()) + " is declared twice. Remove one declaration.");
          }
        }
      } else if (tree != null && tree.range() != null) {
        if (last.isEmpty() && !section.isBroken()) {
          findings.error(
              "syntax",
              tree.start,
              "this RANGE belongs to no variable. Put it after a declaration.");
        }
        last.forEach(
            name ->
                declared.put(
                    name.getText(),
                    new Declared(name, section.kind == FclLexer.VAR_OUTPUT, tree.range())));
      }
    }
  }

  private Variable variable(String name, @Nullable Section section, TermReader reader) {
    Declared line = declared.get(name);
    FclParser.StatementContext own =
        section == null ? null : settings.only(section, FclLexer.RANGE);
    FclParser.RangeContext written = own != null ? own.range() : line == null ? null : line.range();
    Variable.Range range = written == null ? null : settings.range(written);
    if (section == null) {
      return new Variable(name, List.of(), range, findings.at(Objects.requireNonNull(line).name()));
    }
    if (own != null && section.kind == FclLexer.FUZZIFY && !fuzzylite) {
      findings.unportable(
          own.start, "RANGE in a FUZZIFY section", "move it behind the input's declaration");
    }
    Variable variable =
        new Variable(name, terms(section, reader), range, findings.at(section.start));
    boolean ignored =
        own == null
            && written != null
            && section.kind == FclLexer.DEFUZZIFY
            && !variable.isDiscrete();
    if (ignored
        && written != null
        && !new Variable(name, variable.terms(), null, variable.at()).extent().equals(range)) {
      findings.differs(
          written.start,
          "jFuzzyLogic ignores a RANGE behind a declaration and takes the span of the terms. Move"
              + " it into DEFUZZIFY "
              + name
              + " so that both agree.");
    }
    return variable;
  }

  private List<Term> terms(Section section, TermReader reader) {
    Map<String, Term> terms = new LinkedHashMap<>();
    for (Statement statement : section.statements) {
      FclParser.StatementContext tree = statement.tree();
      if (tree == null) {
        terms.putIfAbsent(
            statement.name(),
            TermReader.unreadable(statement.name(), findings.at(statement.first())));
      } else if (tree.term() != null) {
        Term term = reader.read(tree.term());
        Term earlier = terms.put(term.name(), term);
        if (earlier != null) {
          findings.add(
              Problem.warning(
                  "duplicate",
                  term.at(),
                  "term "
                      + Spelling.quote(term.name())
                      + " replaces the one on line "
                      + earlier.at().line()
                      + ". Rename or remove one of them."));
        }
      }
    }
    return List.copyOf(terms.values());
  }

  private Output output(Section section, TermReader reader) {
    int known = findings.count();
    Variable variable = variable(section.name, section, reader);
    Method method = settings.choice(section, FclLexer.METHOD, Method.NAMES);
    boolean doubtful = section.isBroken() || (findings.count() > known && findings.hasErrors());
    long singletons =
        variable.terms().stream().filter(term -> term.shape() == Shape.SINGLETON).count();
    String name = Spelling.quote(section.name);
    if (!doubtful && singletons > 0 && !variable.isDiscrete()) {
      findings.error(
          "invalid",
          section.start,
          "output "
              + name
              + " mixes single values with shapes that have an area. Make all its terms one or the"
              + " other.");
    } else if (!doubtful
        && method != null
        && method.needsSingletons()
        && singletons < variable.terms().size()) {
      findings.error(
          "invalid",
          section.start,
          "the METHOD of "
              + name
              + " is for single values, but its terms have an area. Write METHOD : COG;");
    } else if (!doubtful
        && variable.isDiscrete()
        && (method == null || !method.needsSingletons())
        && !fuzzylite) {
      findings.differs(
          section.start,
          "the terms of "
              + name
              + " are single values, on which jFuzzyLogic fails unless the METHOD is COGS. Write"
              + " METHOD : COGS; so that both agree.");
    }
    Operator accumulation = settings.choice(section, FclLexer.ACCU, Operator.ACCUMULATIONS);
    if (accumulation != null && !fuzzylite) {
      findings.unportable(
          section.validStatements(FclLexer.ACCU).get(0).first(),
          "ACCU in a DEFUZZIFY section",
          "move it to the rule block");
    }
    Section readAs = fuzzified.get(section.name);
    Method used =
        method == null
            ? Method.COG
            : fuzzylite && method == Method.COGS ? Method.RULE_AVERAGE : method;
    return new Output(
        variable,
        used,
        accumulation,
        settings.fallback(section),
        readAs == null ? List.of() : terms(readAs, reader));
  }
}
