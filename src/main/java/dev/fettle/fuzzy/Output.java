package dev.fettle.fuzzy;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An output variable with its defuzzification method.
 *
 * @param accumulation the ACCU of its DEFUZZIFY section, which overrides that of a rule block
 * @param fallback its value when no rule fires; NaN if it has none
 * @param readTerms the terms of its FUZZIFY section, if it has one. Conditions then fuzzify the
 *     output's value with these terms. If the list is empty, they use the degrees of its own terms.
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
