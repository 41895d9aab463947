package dev.fettle.fuzzy.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/**
 * A random system with two inputs and one output, each from 0 to 10. It is written in both formats,
 * and evaluated plainly from the formulas in their manuals.
 */
final class RandomSystem {
  private static final int SAMPLES = 4000;

  private record Norm(String fis, String fll, DoubleBinaryOperator function) {}

  private record Curve(String fis, String fll, DoubleUnaryOperator degree) {}

  /** A term's number for each input is 0 for none, and negative for NOT. */
  private record Rule(int[] terms, int conclusion, double weight, boolean all) {}

  private static final Norm MIN = new Norm("min", "Minimum", Math::min);
  private static final Norm PROD = new Norm("prod", "AlgebraicProduct", (a, b) -> a * b);
  private static final Norm MAX = new Norm("max", "Maximum", Math::max);
  private static final Norm PROBOR = new Norm("probor", "AlgebraicSum", (a, b) -> a + b - a * b);
  private static final Norm SUM = new Norm("sum", "UnboundedSum", Double::sum);

  private final Random random;
  private final Norm and;
  private final Norm or;
  private final Norm implication;
  private final Norm aggregation;
  private final String method;

  /** Three terms for each input, and then for the output of a Mamdani system. */
  private final List<Curve> curves = new ArrayList<>();

  private final double[][] factors = new double[3][];
  private final List<Rule> rules = new ArrayList<>();

  RandomSystem(long seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
    and = pick(List.of(MIN, PROD));
    or = pick(List.of(MAX, PROBOR));
    implication = pick(List.of(MIN, PROD));
    aggregation = pick(List.of(MAX, PROBOR, SUM));
    method = pick(List.of("centroid", "centroid", "wtaver", "wtsum"));
    for (int t = 0; t < 9; t++) {
      curves.add(curve());
    }
    for (int t = 0; t < 3; t++) {
      factors[t] = random.ints(3, -2, 3).mapToDouble(k -> k / 2.0).toArray();
    }
    for (int r = 1 + random.nextInt(6); r > 0; r--) {
      int[] terms = {pick(List.of(-2, 1, 2, 3)), pick(List.of(-3, 0, 1, 2, 3))};
      rules.add(new Rule(terms, random.nextInt(3), pick(List.of(1.0, 0.4)), random.nextBoolean()));
    }
  }

  double input() {
    return 12 * random.nextDouble() - 1;
  }

  private <T> T pick(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }

  private static String join(double... values) {
    return DoubleStream.of(values).mapToObj(String::valueOf).collect(Collectors.joining(" "));
  }

  private static Curve curve(String fis, String p, String fll, String q, DoubleUnaryOperator f) {
    return new Curve("'" + fis + "',[" + p + "]", fll + " " + q, f);
  }

  private Curve curve() {
    double[] p = random.ints(0, 11).distinct().limit(4).sorted().asDoubleStream().toArray();
    double a = p[0];
    double b = p[1];
    double c = p[2];
    double d = p[3];
    return pick(
        List.of(
            curve(
                "trimf",
                join(a, b, d, 0),
                "Triangle",
                join(a, b, d, 1),
                x -> Math.min(ramp(a, b, x), ramp(d, b, x))),
            curve(
                "trapmf",
                join(p),
                "Trapezoid",
                join(p),
                x -> Math.min(ramp(a, b, x), ramp(d, c, x))),
            curve("gaussmf", join(1.5, b), "Gaussian", join(b, 1.5), x -> gauss(b, 1.5, x)),
            curve(
                "gauss2mf",
                join(1, b, 2, c),
                "GaussianProduct",
                join(b, 1, c, 2),
                x -> gauss(b, 1, Math.min(x, b)) * gauss(c, 2, Math.max(x, c))),
            curve(
                "gbellmf",
                join(2, 3, c),
                "Bell",
                join(c, 2, 3),
                x -> 1 / (1 + Math.pow((x - c) / 2, 6))),
            curve("sigmf", join(-2, c), "Sigmoid", join(c, -2), x -> sigmoid(-2, c, x)),
            curve(
                "dsigmf",
                join(3, a, 3, d),
                "SigmoidDifference",
                join(a, 3, 3, d),
                x -> sigmoid(3, a, x) - sigmoid(3, d, x)),
            curve(
                "dsigmf",
                join(3, d, 3, a),
                "SigmoidDifference",
                join(d, 3, 3, a),
                x -> Math.abs(sigmoid(3, d, x) - sigmoid(3, a, x))),
            curve(
                "psigmf",
                join(2, a, -4, d),
                "SigmoidProduct",
                join(a, 2, -4, d),
                x -> sigmoid(2, a, x) * sigmoid(-4, d, x)),
            curve("smf", join(a, c), "SShape", join(a, c), x -> spline(a, c, x)),
            curve("zmf", join(b, d), "ZShape", join(b, d), x -> 1 - spline(b, d, x)),
            curve(
                "pimf",
                join(p),
                "PiShape",
                join(p),
                x -> x < b ? spline(a, b, x) : 1 - spline(c, d, x)),
            curve("linsmf", join(a, c), "Discrete", join(a, 0, c, 1), x -> ramp(a, c, x)),
            curve("linzmf", join(b, d), "Ramp", join(d, b), x -> ramp(d, b, x)),
            curve("linsmf", join(b, b), "Binary", b + " inf", x -> x >= b ? 1 : 0),
            curve("trapmf", "-Inf -Inf " + join(b, b), "Binary", b + " -inf", x -> x <= b ? 1 : 0),
            curve("rectmf", join(a, c), "Rectangle", join(a, c), x -> x >= a && x <= c ? 1 : 0)));
  }

  private static double ramp(double zero, double one, double x) {
    return Math.max(0, Math.min(1, (x - zero) / (one - zero)));
  }

  private static double gauss(double mean, double deviation, double x) {
    return Math.exp(-(x - mean) * (x - mean) / (2 * deviation * deviation));
  }

  private static double sigmoid(double slope, double centre, double x) {
    return 1 / (1 + Math.exp(-slope * (x - centre)));
  }

  private static double spline(double from, double to, double x) {
    double t = ramp(from, to, x);
    return t < 0.5 ? 2 * t * t : 1 - 2 * (1 - t) * (1 - t);
  }

  boolean isSugeno() {
    return method.startsWith("wt");
  }

  double support(double... x) {
    return rules.stream().mapToDouble(rule -> support(rule, x)).sum();
  }

  private double support(Rule rule, double[] x) {
    double support = rule.all ? 1 : 0;
    for (int i = 0; i < 2; i++) {
      if (rule.terms[i] != 0) {
        double degree = curves.get(3 * i + Math.abs(rule.terms[i]) - 1).degree.applyAsDouble(x[i]);
        support =
            (rule.all ? and : or)
                .function.applyAsDouble(support, rule.terms[i] < 0 ? 1 - degree : degree);
      }
    }
    return support * rule.weight;
  }

  double value(double... x) {
    double[] supports = rules.stream().mapToDouble(rule -> support(rule, x)).toArray();
    double moment = 0;
    if (isSugeno()) {
      for (int r = 0; r < supports.length; r++) {
        double[] k = factors[rules.get(r).conclusion];
        moment += supports[r] * (k[0] * x[0] + k[1] * x[1] + k[2]);
      }
      return method.equals("wtsum") ? moment : moment / support(x);
    }
    double area = 0;
    for (int i = 0; i < SAMPLES; i++) {
      double y = 10 * (i + 0.5) / SAMPLES;
      double height = 0;
      for (int r = 0; r < supports.length; r++) {
        double degree = curves.get(6 + rules.get(r).conclusion).degree.applyAsDouble(y);
        height =
            aggregation.function.applyAsDouble(
                height, implication.function.applyAsDouble(supports[r], degree));
      }
      area += height;
      moment += height * y;
    }
    return moment / area;
  }

  String fis() {
    StringBuilder text = new StringBuilder("[System]\nName='random'\n");
    text.append(
        "Type='%s'\nAndMethod='%s'\nOrMethod='%s'\nImpMethod='%s'\nAggMethod='%s'\nDefuzzMethod='%s'\n"
            .formatted(
                isSugeno() ? "sugeno" : "mamdani",
                and.fis,
                or.fis,
                implication.fis,
                aggregation.fis,
                method));
    for (int v = 0; v < 3; v++) {
      text.append(
          "[%s]\nName='v %d'\nRange=[0 10]\nNumMFs=3\n"
              .formatted(v < 2 ? "Input" + (v + 1) : "Output1", v));
      for (int t = 0; t < 3; t++) {
        String term =
            v == 2 && isSugeno()
                ? "'linear',[" + join(factors[t]) + "]"
                : curves.get(3 * v + t).fis;
        text.append("MF%d='t-%d':%s\n".formatted(t + 1, t, term));
      }
    }
    text.append("[Rules]\n");
    for (Rule rule : rules) {
      text.append(
          "%d %d, %d (%s) : %d\n"
              .formatted(
                  rule.terms[0],
                  rule.terms[1],
                  rule.conclusion + 1,
                  rule.weight,
                  rule.all ? 1 : 2));
    }
    return text.toString();
  }

  String fll() {
    StringBuilder text = new StringBuilder("Engine: random\n");
    for (int v = 0; v < 3; v++) {
      text.append("%sVariable: v%d\n  range: 0 10\n".formatted(v < 2 ? "Input" : "Output", v));
      for (int t = 0; t < 3; t++) {
        String term =
            v == 2 && isSugeno() ? "Linear " + join(factors[t]) : curves.get(3 * v + t).fll;
        text.append("  term: t%d %s\n".formatted(t, term));
      }
    }
    String defuzzifier =
        !isSugeno() ? "Centroid 100" : method.equals("wtsum") ? "WeightedSum" : "WeightedAverage";
    text.append("  aggregation: %s\n  defuzzifier: %s\n".formatted(aggregation.fll, defuzzifier));
    text.append(
        "RuleBlock:\n  conjunction: %s\n  disjunction: %s\n  implication: %s\n"
            .formatted(and.fll, or.fll, implication.fll));
    for (Rule rule : rules) {
      List<String> clauses = new ArrayList<>();
      for (int i = 0; i < 2; i++) {
        int term = rule.terms[i];
        if (term != 0 || rule.all) {
          clauses.add(
              "v"
                  + i
                  + " is "
                  + (term == 0 ? "any" : (term < 0 ? "not t" : "t") + (Math.abs(term) - 1)));
        }
      }
      text.append(
          "  rule: if %s then v2 is t%d with %s\n"
              .formatted(
                  String.join(rule.all ? " and " : " or ", clauses), rule.conclusion, rule.weight));
    }
    return text.toString();
  }
}
