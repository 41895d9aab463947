package dev.fettle.fuzzy;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An output variable with its way to become a number.
 *
 * @param accumulation the ACCU of its DEFUZZIFY section, which outranks a rule block's
 * @param fallback its value when no rule fires; NaN for none
 * @param readTerms the terms by which conditions read its value, if it also has a FUZZIFY section;
 *     otherwise empty, and conditions read the degrees of its own terms
 */
public record Output(
    Variable variable,
    Method method,
    @Nullable Operator accumulation,
    double fallback,
    List<Term> readTerms) {
  public String name() {
    return variable.name();
  }

  /** The terms that a condition may name. */
  public List<Term> conditionTerms() {
    return readTerms.isEmpty() ? variable.terms() : readTerms;
  }
}
