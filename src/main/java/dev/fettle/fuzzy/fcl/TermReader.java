package dev.fettle.fuzzy.fcl;

import dev.fettle.base.Location;
import dev.fettle.base.Spelling;
import dev.fettle.fuzzy.Expression;
import dev.fettle.fuzzy.Expression.Binary;
import dev.fettle.fuzzy.Expression.Literal;
import dev.fettle.fuzzy.Shape;
import dev.fettle.fuzzy.Term;
import dev.fettle.fuzzy.grammar.FclLexer;
import dev.fettle.fuzzy.grammar.FclParser;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.antlr.v4.runtime.tree.Trees;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/** Turns a TERM statement into a shape and its parameters. */
final class TermReader {
  private static final String LINEAR = "Linear";
  private static final int MOST_OPERATORS = 200;
  private static final List<String> FUNCTIONS =
      List.of("exp", "ln", "log", "sin", "cos", "tan", "abs", "sqrt");

  private final List<String> inputs;
  private final boolean fuzzylite;
  private final Findings findings;
  private final List<Token> inputsRead = new ArrayList<>();

  TermReader(List<String> inputs, boolean fuzzylite, Findings findings) {
    this.inputs = inputs;
    this.fuzzylite = fuzzylite;
    this.findings = findings;
  }

  /** Whether only fuzzylite has a shape of this name. */
  static boolean isFuzzyliteShape(String name) {
    return name.equalsIgnoreCase(LINEAR)
        || ShapeForm.ALL.stream()
            .anyMatch(form -> form.fuzzylite() && form.name().equalsIgnoreCase(name));
  }

  /** A stand-in for a term whose error has been reported, so that rules may still name it. */
  static Term unreadable(String name, Location at) {
    return new Term(name, Shape.POINTS, List.of(new Literal(0), new Literal(0)), at);
  }

  /** Every mention of an input in the terms read so far. */
  List<Token> inputsRead() {
    return inputsRead;
  }

  Term read(FclParser.TermContext tree) {
    String name = tree.name().getText();
    Location at = findings.at(tree.name().start);
    FclParser.ShapeContext shape = tree.shape();
    Term term;
    if (shape instanceof FclParser.PointListContext list) {
      if (!list.COMMA().isEmpty()) {
        findings.unportable(list.COMMA(0).getSymbol(), "commas between points", "remove them");
      }
      term =
          new Term(
              name,
              Shape.POINTS,
              list.point().stream()
                  .flatMap(p -> p.parameter().stream())
                  .map(this::parameter)
                  .toList(),
              at);
    } else if (shape instanceof FclParser.FunctionShapeContext function) {
      if (shape.stop.getTokenIndex() - shape.start.getTokenIndex() > 2 * MOST_OPERATORS) {
        findings.error(
            "syntax",
            shape.start,
            "this function has more than " + MOST_OPERATORS + " operations. Simplify it.");
        return unreadable(name, at);
      }
      term = new Term(name, Shape.SINGLETON, List.of(sum(function.sum())), at);
    } else if (shape instanceof FclParser.NamedShapeContext named) {
      term = named(name, named, at);
    } else {
      term =
          new Term(
              name,
              Shape.SINGLETON,
              List.of(parameter(((FclParser.SingletonContext) shape).parameter())),
              at);
    }
    String fault = term.isFixed() ? fault(term) : "";
    if (!fault.isEmpty()) {
      findings.error(
          "invalid",
          shape.start,
          "term " + Spelling.quote(name) + " cannot be drawn: " + fault + ".");
    }
    return term;
  }

  private static String fault(Term term) {
    double[] values = term.fixedParameters();
    boolean openEnds = term.shape() == Shape.TRIANGLE || term.shape() == Shape.TRAPEZOID;
    for (int i = 0; i < values.length; i++) {
      if (Double.isNaN(values[i])
          || (Double.isInfinite(values[i]) && !(openEnds && (i == 0 || i == values.length - 1)))) {
        return "its values must be finite numbers";
      }
    }
    return term.shape().fault(values);
  }

  private Term named(String name, FclParser.NamedShapeContext tree, Location at) {
    String word = tree.ID().getText();
    List<Expression> written = tree.parameter().stream().map(this::parameter).toList();
    if (word.equalsIgnoreCase(LINEAR)) {
      return linear(name, written, tree.start, at);
    }
    ShapeForm form =
        ShapeForm.ALL.stream()
            .filter(f -> f.name().equalsIgnoreCase(word))
            .findFirst()
            .orElse(null);
    if (form == null) {
      findings.error(
          "unknown_name",
          tree.start,
          Spelling.unknown("shape", word, ShapeForm.ALL.stream().map(ShapeForm::name).toList()));
      return unreadable(name, at);
    }
    if (written.size() != form.shape().arity()) {
      findings.error(
          "syntax",
          tree.start,
          word
              + " takes "
              + form.shape().arity()
              + " values, not "
              + written.size()
              + ". "
              + new NumberHints(tokens(tree))
                  .forSurplus(written.size() - form.shape().arity())
                  .orElse("Write " + form.name() + " " + form.usage() + "."));
      return unreadable(name, at);
    }
    if (form.shape() == Shape.COSINE && fuzzylite && word.equals("Cosine")) {
      return new Term(
          name,
          Shape.COSINE,
          List.of(new Binary('/', written.get(1), new Literal(2)), written.get(0)),
          at);
    }
    return new Term(name, form.shape(), form.order().stream().map(written::get).toList(), at);
  }

  private static List<Token> tokens(ParseTree tree) {
    return Trees.getDescendants(tree).stream()
        .filter(TerminalNode.class::isInstance)
        .map(node -> ((TerminalNode) node).getSymbol())
        .toList();
  }

  private Term linear(String name, List<Expression> factors, Token start, Location at) {
    if (factors.size() != inputs.size() && factors.size() != inputs.size() + 1) {
      findings.error(
          "syntax",
          start,
          "Linear takes one factor for each of the " + inputs.size() + " inputs, then a constant.");
      return unreadable(name, at);
    }
    Expression total = factors.size() > inputs.size() ? factors.get(inputs.size()) : new Literal(0);
    for (int i = 0; i < inputs.size(); i++) {
      total = new Binary('+', total, new Binary('*', factors.get(i), new Expression.InputValue(i)));
    }
    return new Term(name, Shape.SINGLETON, List.of(total), at);
  }

  private Expression parameter(FclParser.ParameterContext tree) {
    Expression value =
        tree.NUMBER() != null
            ? new Literal(number(tree.NUMBER().getSymbol(), findings))
            : input(tree.name().start);
    return signed(tree.sign, value);
  }

  /** The value of a number token. */
  static double number(Token token, Findings findings) {
    if (token.getText().startsWith(".")) {
      findings.differs(
          token,
          "jFuzzyLogic does not read "
              + token.getText()
              + " as 0"
              + token.getText()
              + ". Write the 0 so that both agree.");
    }
    return Double.parseDouble(token.getText());
  }

  private Expression input(Token token) {
    int index = inputs.indexOf(token.getText());
    if (index >= 0) {
      inputsRead.add(token);
      return new Expression.InputValue(index);
    }
    if (token.getText().equals("inf")) {
      return new Literal(Double.POSITIVE_INFINITY);
    }
    findings.error(
        "unknown_name",
        token,
        "a term may use numbers and inputs, and "
            + Spelling.quote(token.getText())
            + " is neither. "
            + Spelling.hint(token.getText(), inputs));
    return new Expression.InputValue(0);
  }

  private Expression signed(@Nullable Token sign, Expression value) {
    if (sign == null || sign.getType() == FclLexer.PLUS) {
      return value;
    }
    if (value instanceof Literal literal) {
      return new Literal(-literal.number());
    }
    if (!fuzzylite) {
      findings.differs(
          sign,
          "jFuzzyLogic drops a minus sign that stands before anything but a number. Write (0 - x)"
              + " so that both agree.");
    }
    return new Binary('-', new Literal(0), value);
  }

  private Expression sum(FclParser.SumContext tree) {
    for (int i = 0; i < tree.operators.size(); i++) {
      Token operator = tree.operators.get(i);
      Token operand = tree.product(i + 1).start;
      if (!fuzzylite
          && operand.getType() == FclLexer.NUMBER
          && operand.getStartIndex() == operator.getStopIndex() + 1) {
        findings.differs(
            operator,
            "jFuzzyLogic takes "
                + operator.getText()
                + operand.getText()
                + " for a signed number and drops the rest. Put a space after the sign so that both"
                + " agree.");
      }
    }
    return leftToRight(tree.operators, tree.product().stream().map(this::product).toList());
  }

  private Expression product(FclParser.ProductContext tree) {
    return leftToRight(
        tree.operators, tree.signed().stream().map(s -> signed(s.sign, power(s.power()))).toList());
  }

  private Expression power(FclParser.PowerContext tree) {
    List<Expression> operands = new ArrayList<>(List.of(atom(tree.atom())));
    tree.exponent().forEach(exponent -> operands.add(signed(exponent.sign, atom(exponent.atom()))));
    return leftToRight(tree.operators, operands);
  }

  private static Expression leftToRight(List<Token> operators, List<Expression> operands) {
    Expression result = operands.get(0);
    for (int i = 0; i < operators.size(); i++) {
      result = new Binary(operators.get(i).getText().charAt(0), result, operands.get(i + 1));
    }
    return result;
  }

  private Expression atom(FclParser.AtomContext tree) {
    if (tree.NUMBER() != null) {
      return new Literal(number(tree.start, findings));
    }
    if (tree.name() != null) {
      return input(tree.start);
    }
    Expression inner = sum(tree.sum());
    return tree.function == null ? inner : new Expression.Unary(function(tree.function), inner);
  }

  private DoubleUnaryOperator function(Token name) {
    return switch (name.getText().toLowerCase(Locale.ROOT)) {
      case "exp" -> FastMath::exp;
      case "ln" -> FastMath::log;
      case "log" -> fuzzylite ? FastMath::log : FastMath::log10;
      case "sin" -> FastMath::sin;
      case "cos" -> FastMath::cos;
      case "tan" -> FastMath::tan;
      case "abs" -> Math::abs;
      case "sqrt" -> Math::sqrt;
      default -> {
        findings.error(
            "unknown_name", name, Spelling.unknown("function", name.getText(), FUNCTIONS));
        yield x -> 0;
      }
    };
  }
}
