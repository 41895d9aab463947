package dev.fettle.fuzzy.inference;

import dev.fettle.fuzzy.Method;
import dev.fettle.fuzzy.Operator;
import dev.fettle.fuzzy.Output;
import dev.fettle.fuzzy.Polyline;
import dev.fettle.fuzzy.Shape;
import dev.fettle.fuzzy.Variable;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * Turns the fired rules of one output into a number. A piecewise linear set is built and integrated
 * exactly. A curved set is first approximated by many short lines.
 */
final class Defuzzifier {
  private static final int CELLS = 2000;
  private static final int CELLS_PER_TERM = 500;

  private final Output output;
  private final TermSet terms;
  private final int firstTarget;
  private final FiredRules fired;
  private final boolean discrete;

  /**
   * These four arrays describe each activated term: its index, its support, and its ACT and ACCU
   * operators.
   */
  private int[] term = new int[8];

  private double[] level = new double[8];
  private Operator[] activation = new Operator[8];
  private Operator[] accumulation = new Operator[8];
  private int count;

  private final Polyline[] outlines;
  private boolean outlined;
  private double low;
  private double high;
  private Polyline set = new Polyline();
  private Polyline spare = new Polyline();
  private final Polyline activated = new Polyline();
  private double[] nodes = new double[0];

  Defuzzifier(Output output, int firstTarget, FiredRules fired) {
    this.output = output;
    this.terms = new TermSet(output.variable().terms());
    this.firstTarget = firstTarget;
    this.fired = fired;
    discrete = output.variable().isDiscrete();
    outlines = Stream.generate(Polyline::new).limit(terms.shapes.length).toArray(Polyline[]::new);
  }

  double value(double[] inputs) {
    gather();
    if (count == 0) {
      return output.fallback();
    }
    terms.updateParameters(inputs);
    double value = discrete ? ofSingletons() : ofArea();
    return Double.isFinite(value) ? value : output.fallback();
  }

  private void gather() {
    count = 0;
    boolean allMax = output.method() != Method.RULE_AVERAGE && output.method() != Method.RULE_SUM;
    for (int f = 0; f < fired.count; f++) {
      RuleBase.Compiled rule = fired.rules[f];
      for (int c = 0; c < rule.targets().length; c++) {
        int t = rule.targets()[c] - firstTarget;
        if (t >= 0 && t < terms.shapes.length) {
          allMax &= rule.accumulations()[c] == Operator.MAX;
          activate(t, fired.supports[f], rule.activation(), rule.accumulations()[c], allMax);
        }
      }
    }
  }

  private void activate(int t, double support, Operator cut, Operator gathered, boolean allMax) {
    // With MAX accumulation, only the strongest rule for a term affects the result.
    for (int i = 0; allMax && i < count; i++) {
      if (term[i] == t && activation[i] == cut) {
        level[i] = Math.max(level[i], support);
        return;
      }
    }
    if (count == term.length) {
      term = Arrays.copyOf(term, 2 * count);
      level = Arrays.copyOf(level, 2 * count);
      activation = Arrays.copyOf(activation, 2 * count);
      accumulation = Arrays.copyOf(accumulation, 2 * count);
    }
    term[count] = t;
    level[count] = support;
    activation[count] = cut;
    accumulation[count++] = gathered;
  }

  private double ofSingletons() {
    boolean byRule = output.method() == Method.RULE_AVERAGE || output.method() == Method.RULE_SUM;
    set.clear();
    for (int i = 0; i < count; i++) {
      double position = terms.parameters[term[i]][0];
      if (byRule) {
        set.add(position, level[i]);
      } else {
        set.gatherSpike(position, activation[i].apply(level[i], 1), accumulation[i]);
      }
    }
    return DefuzzificationMethods.ofSingletons(set, output.method());
  }

  private double ofArea() {
    if (terms.dependsOnInputs || !outlined) {
      outline();
    }
    if (!(high > low)) {
      return Double.NaN;
    }
    for (int i = 0; i < count; i++) {
      if (!terms.shapes[term[i]].isStraight()
          || !Polyline.cutsStraight(activation[i])
          || !Polyline.gathersStraight(accumulation[i])) {
        return ofCurve();
      }
    }
    for (int i = 0; i < count; i++) {
      boolean asItIs = i == 0 && accumulation[0] != Operator.BSUM;
      (asItIs ? set : activated).cut(outlines[term[i]], activation[i], level[i]);
      if (!asItIs) {
        if (i == 0) {
          set.flat(low, high);
        }
        spare.gather(set, activated, accumulation[i]);
        Polyline gathered = spare;
        spare = set;
        set = gathered;
      }
    }
    return DefuzzificationMethods.ofArea(set, output.method());
  }

  /** Finds the output's range, and draws each piecewise linear term over it. */
  private void outline() {
    Variable.Range range = output.variable().range();
    low = range == null ? Double.POSITIVE_INFINITY : range.low();
    high = range == null ? Double.NEGATIVE_INFINITY : range.high();
    for (int t = 0; range == null && t < outlines.length; t++) {
      low = Math.min(low, terms.shapes[t].end(terms.parameters[t], -1));
      high = Math.max(high, terms.shapes[t].end(terms.parameters[t], 1));
    }
    for (int t = 0; t < outlines.length && high > low; t++) {
      if (terms.shapes[t].isStraight()) {
        outlines[t].outline(terms.shapes[t], terms.parameters[t], low, high);
      }
    }
    outlined = true;
  }

  private double ofCurve() {
    int size = placeNodes();
    set.clear();
    for (int n = 0; n < size; n++) {
      double x = nodes[n];
      if (x >= low && x <= high && (n == 0 || x > nodes[n - 1])) {
        double y = 0;
        for (int i = 0; i < count; i++) {
          double degree = terms.shapes[term[i]].degree(terms.parameters[term[i]], x);
          y = accumulation[i].apply(y, activation[i].apply(level[i], degree));
        }
        set.add(x, y);
      }
    }
    return DefuzzificationMethods.ofArea(set, output.method());
  }

  /**
   * Chooses and sorts the positions at which a curved set is sampled, and returns their number.
   * They cover the whole range, lie closer within each activated term, and include its corners.
   */
  private int placeNodes() {
    int most = CELLS + 1;
    for (double[] parameters : terms.parameters) {
      most += CELLS_PER_TERM + 1 + 3 * parameters.length;
    }
    if (nodes.length < most) {
      nodes = new double[most];
    }
    int size = spread(low, high, CELLS, 0);
    for (int t = 0; t < terms.shapes.length; t++) {
      if (isActivated(t)) {
        Shape shape = terms.shapes[t];
        double[] parameters = terms.parameters[t];
        size =
            spread(
                Math.max(low, shape.end(parameters, -1)),
                Math.min(high, shape.end(parameters, 1)),
                CELLS_PER_TERM,
                size);
        for (int p = 0; p < parameters.length; p++) {
          if (shape.isPosition(p)) {
            nodes[size++] = Math.nextDown(parameters[p]);
            nodes[size++] = parameters[p];
            nodes[size++] = Math.nextUp(parameters[p]);
          }
        }
      }
    }
    Arrays.sort(nodes, 0, size);
    return size;
  }

  private boolean isActivated(int t) {
    for (int i = 0; i < count; i++) {
      if (term[i] == t) {
        return true;
      }
    }
    return false;
  }

  private int spread(double from, double to, int cells, int start) {
    for (int i = 0; i < cells; i++) {
      nodes[start + i] = from + (to - from) * i / cells;
    }
    nodes[start + cells] = to;
    return start + cells + 1;
  }
}
