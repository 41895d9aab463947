package dev.fettle.fuzzy.fcl;

import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.fuzzy.FunctionBlock;
import dev.fettle.fuzzy.Rule;
import dev.fettle.fuzzy.Shape;
import dev.fettle.fuzzy.Term;
import dev.fettle.fuzzy.Variable;
import dev.fettle.fuzzy.grammar.FclParser;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.tree.Trees;

/**
 * Puts other numbers of terms, and other conclusions of rules, into an FCL text. Every other
 * character stays, so comments and layout do.
 */
public final class ValueRewriter {
  private final Map<Location, FclParser.ShapeContext> shapes = new HashMap<>();
  private final Map<Integer, FclParser.ConclusionsContext> conclusions = new HashMap<>();

  /** The new text for each piece, the last piece first. */
  private final Map<Rule.Span, String> edits =
      new TreeMap<>(Comparator.comparingInt(Rule.Span::from).reversed());

  private ValueRewriter(String text) {
    Findings findings = new Findings("", text, List.of());
    for (StatementReader.Statement statement : StatementReader.read(findings)) {
      FclParser.StatementContext tree = Objects.requireNonNull(statement.tree());
      if (tree.term() != null) {
        shapes.put(findings.at(tree.term().name().start), tree.term().shape());
      } else if (tree.fuzzyRule() != null) {
        conclusions.put(tree.start.getStartIndex(), tree.fuzzyRule().conclusions());
      }
    }
  }

  /**
   * Returns a text that has no mistakes with one of its blocks changed.
   *
   * @param index the block's place in the text
   * @param wanted a version of that block with the same terms and the same rules' conditions
   */
  public static String rewrite(String text, int index, FunctionBlock wanted) {
    FunctionBlock written = FclFile.parse("", text).checked().blocks().get(index);
    ValueRewriter rewriter = new ValueRewriter(text);
    for (int v = 0; v < written.inputs().size() + written.outputs().size(); v++) {
      List<Term> terms = written.variable(v).terms();
      for (int t = 0; t < terms.size(); t++) {
        if (terms.get(t).isFixed()) {
          rewriter.change(
              terms.get(t),
              wanted.variable(v).terms().get(t).fixedParameters(),
              written.fuzzylite());
        }
      }
    }
    for (int r = 0; r < written.rules().size(); r++) {
      rewriter.change(written, written.rules().get(r), wanted.rules().get(r));
    }
    StringBuilder changed = new StringBuilder(text);
    rewriter.edits.forEach((span, piece) -> changed.replace(span.from(), span.to(), piece));
    return changed.toString();
  }

  private void change(Term term, double[] wanted, boolean fuzzylite) {
    double[] written = term.fixedParameters();
    FclParser.ShapeContext shape = Objects.requireNonNull(shapes.get(term.at()));
    for (int i = 0; i < written.length; i++) {
      if (written[i] != wanted[i]) {
        replace(parameter(shape, term.shape(), i, fuzzylite), Numbers.exact(wanted[i]));
      }
    }
  }

  /** The piece of a term's text that gives one parameter of its shape. */
  private static ParserRuleContext parameter(
      FclParser.ShapeContext text, Shape shape, int index, boolean fuzzylite) {
    if (text instanceof FclParser.PointListContext list) {
      return list.point(index / 2).parameter(index % 2);
    }
    if (text instanceof FclParser.NamedShapeContext named && shape != Shape.SINGLETON) {
      String word = named.ID().getText();
      int place =
          ShapeForm.ALL.stream()
              .filter(form -> form.name().equalsIgnoreCase(word))
              .findFirst()
              .orElseThrow()
              .order()
              .get(index);
      return named.parameter(fuzzylite && word.equals("Cosine") ? 1 - index : place);
    }
    return text instanceof FclParser.NamedShapeContext named && named.parameter().size() == 1
        ? named.parameter(0)
        : text;
  }

  private void change(FunctionBlock block, Rule written, Rule wanted) {
    for (Rule.Conclusion conclusion : wanted.conclusions()) {
      if (!written.conclusions().contains(conclusion)) {
        Variable output = block.outputs().get(conclusion.output()).variable();
        Trees.findAllRuleNodes(
                Objects.requireNonNull(conclusions.get(written.span().from())),
                FclParser.RULE_clause)
            .stream()
            .map(FclParser.ClauseContext.class::cast)
            .filter(clause -> clause.variable.getText().equalsIgnoreCase(output.name()))
            .forEach(clause -> replace(clause.value, output.termNames().get(conclusion.term())));
      }
    }
  }

  private void replace(ParserRuleContext piece, String text) {
    edits.put(new Rule.Span(piece.start.getStartIndex(), piece.stop.getStopIndex() + 1), text);
  }
}
