package dev.fettle.testing;

/** A small model-written rule base, in which an old part is worn or bad according to its load. */
public final class WearRules {
  private WearRules() {}

  /** The rules with their ages and rates in a unit of so many hours. */
  public static String inUnit(double hours) {
    return of(19_990 / hours, 1e-5 * hours);
  }

  /** The rules with the age at which a part is wholly old, and the rate of a good one. */
  public static String of(double old, double rate) {
    return """
    FUNCTION_BLOCK wear
    VAR_INPUT load : REAL; age : REAL; END_VAR
    VAR_OUTPUT state : REAL; END_VAR
    FUZZIFY load TERM light := (20, 1) (90, 0); TERM heavy := (20, 0) (90, 1); END_FUZZIFY
    FUZZIFY age TERM young := (0, 1) (%1$s, 0); TERM old := (0, 0) (%1$s, 1); END_FUZZIFY
    DEFUZZIFY state
      TERM good := %2$s; TERM worn := %3$s; TERM bad := %4$s; METHOD : COGS;
    END_DEFUZZIFY
    RULEBLOCK wear
      AND : PROD; ACCU : BSUM;
      RULE 1 : IF age IS young THEN state IS good;
      RULE 2 : IF age IS old AND load IS light THEN state IS worn;
      RULE 3 : IF age IS old AND load IS heavy THEN state IS bad;
    END_RULEBLOCK
    END_FUNCTION_BLOCK
    """
        .formatted(old, rate, 10 * rate, 20 * rate);
  }
}
