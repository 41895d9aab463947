package dev.fettle.model.study;

import dev.fettle.base.Numbers;
import dev.fettle.base.Spelling;
import dev.fettle.failure.rules.StateChoice;
import dev.fettle.model.Setup;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * One way in which things may turn out. A search can allow for several, and then recommends the
 * policy that is never much worse than the best one in any of them.
 *
 * @param meaning says when the case is true, in words that can follow "if"
 * @param settings the study's values that differ in this case
 * @param change what else differs in its setups
 */
public record StudyCase(
    String name, Kind kind, String meaning, List<Setting> settings, UnaryOperator<Setup> change) {
  /** Where a case comes from. */
  public enum Kind {
    AS_WRITTEN,
    DOUBT,
    SLIP,
    WHAT_IF
  }

  public static final StudyCase AS_WRITTEN =
      new StudyCase(
          "as written",
          Kind.AS_WRITTEN,
          "the study is right as it is written",
          List.of(),
          UnaryOperator.identity());

  /** The three other readings of the experts' doubt. */
  public static final List<StudyCase> READINGS =
      List.of(
          reading("sampled", "parts differ as much as the rules doubt", StateChoice.SAMPLED),
          reading(
              "quantile 0.1",
              "parts wear as slowly as the rules allow",
              new StateChoice(StateChoice.Kind.QUANTILE, 0.1)),
          reading(
              "quantile 0.9",
              "parts wear as fast as the rules allow",
              new StateChoice(StateChoice.Kind.QUANTILE, 0.9)));

  private static StudyCase reading(String name, String meaning, StateChoice choice) {
    return new StudyCase(
        name,
        Kind.DOUBT,
        meaning,
        List.of(),
        setup -> setup.withFuzzy(model -> model.withChoice(choice)));
  }

  /** Every period and age of the policy shorter by a share, and longer by it. */
  public static List<StudyCase> slips(double share) {
    String percent = Numbers.significant(100 * share, 6) + "%";
    return List.of(
        new StudyCase(
            "slip " + percent + " shorter",
            Kind.SLIP,
            "planned jobs come " + percent + " early",
            List.of(),
            setup -> setup.slipped(1 - share)),
        new StudyCase(
            "slip " + percent + " longer",
            Kind.SLIP,
            "planned jobs come " + percent + " late",
            List.of(),
            setup -> setup.slipped(1 + share)));
  }

  /** A case that the user has written as study paths. */
  public static StudyCase whatIf(String name, List<Setting> settings) {
    return new StudyCase(
        name,
        Kind.WHAT_IF,
        "the case " + Spelling.quote(name) + " is true",
        settings,
        UnaryOperator.identity());
  }

  /**
   * Whether it has a best policy of its own. A slip has none, because nobody can plan for it: it is
   * measured against the best policy for the study as written.
   */
  public boolean hasOwnBest() {
    return kind != Kind.SLIP;
  }

  /** A candidate with this case's values. */
  public Candidate applyTo(Candidate candidate) {
    Candidate changed = candidate;
    for (Setting setting : settings) {
      changed = changed.with(setting);
    }
    return changed;
  }

  /** The cases that are about the same doubt have the same key. */
  public String doubt() {
    return kind == Kind.WHAT_IF ? kind + name : kind.name();
  }
}
