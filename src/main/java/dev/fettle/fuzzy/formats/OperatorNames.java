package dev.fettle.fuzzy.formats;

import dev.fettle.fuzzy.Operator;
import java.util.HashMap;
import java.util.Map;

/** What one format calls the operators. */
record OperatorNames(
    Map<String, Operator> conjunctions,
    Map<String, Operator> disjunctions,
    Map<String, Operator> accumulations) {
  /** fuzzylite's NormalizedSum is (a + b) / max(1, a + b), which is the bounded sum. */
  static final OperatorNames FLL =
      of(
          Map.of(
              "Minimum", Operator.MIN,
              "AlgebraicProduct", Operator.PROD,
              "BoundedDifference", Operator.BDIF,
              "DrasticProduct", Operator.DMIN,
              "EinsteinProduct", Operator.EPROD,
              "HamacherProduct", Operator.HAMACHER,
              "NilpotentMinimum", Operator.NIPMIN),
          Map.of(
              "Maximum", Operator.MAX,
              "AlgebraicSum", Operator.ASUM,
              "BoundedSum", Operator.BSUM,
              "NormalizedSum", Operator.BSUM,
              "DrasticSum", Operator.DMAX,
              "EinsteinSum", Operator.EINSTEIN,
              "HamacherSum", Operator.HSUM,
              "NilpotentMaximum", Operator.NIPMAX),
          "UnboundedSum");

  /** MATLAB's own names, and those that Octave and fuzzylite add. */
  static final OperatorNames FIS =
      of(
          Map.of(
              "min", Operator.MIN,
              "prod", Operator.PROD,
              "algebraic_product", Operator.PROD,
              "bounded_difference", Operator.BDIF,
              "drastic_product", Operator.DMIN,
              "einstein_product", Operator.EPROD,
              "hamacher_product", Operator.HAMACHER,
              "nilpotent_minimum", Operator.NIPMIN),
          Map.of(
              "max", Operator.MAX,
              "probor", Operator.ASUM,
              "algebraic_sum", Operator.ASUM,
              "bounded_sum", Operator.BSUM,
              "normalized_sum", Operator.BSUM,
              "drastic_sum", Operator.DMAX,
              "einstein_sum", Operator.EINSTEIN,
              "hamacher_sum", Operator.HSUM,
              "nilpotent_maximum", Operator.NIPMAX),
          "sum");

  private static OperatorNames of(
      Map<String, Operator> conjunctions, Map<String, Operator> disjunctions, String sum) {
    Map<String, Operator> accumulations = new HashMap<>(disjunctions);
    accumulations.put(sum, Operator.SUM);
    return new OperatorNames(conjunctions, disjunctions, Map.copyOf(accumulations));
  }
}
