package dev.fettle.failure;

import dev.fettle.base.Location;
import dev.fettle.base.Problem;
import dev.fettle.base.Spelling;
import dev.fettle.failure.rules.RuleChain;
import dev.fettle.failure.rules.StateChoice;
import dev.fettle.fuzzy.inference.RuleBase;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A failure mode whose state of degradation is given by fuzzy rules.
 *
 * @param rates the failure rate per hour in each state; if there is a base hazard, the factor by
 *     which each state multiplies it
 * @param blends whether the hazard is the mean of all rates, weighted by the degrees of the states
 */
public record FuzzyModel(
    RuleChain chain, List<Double> rates, @Nullable Hazard base, StateChoice choice, boolean blends)
    implements FailureModel {
  @Override
  public List<String> states() {
    return chain.states();
  }

  /**
   * Returns the failure rate, or the factor on the base hazard, after the rules have given these
   * degrees and left the component in this state.
   */
  public double rateOrFactor(double[] degrees, int state) {
    double total = 0;
    double weighted = 0;
    for (int s = 0; blends && s < degrees.length; s++) {
      total += degrees[s];
      weighted += degrees[s] * rates.get(s);
    }
    return total > 0 ? weighted / total : rates.get(state);
  }

  /** The warning that the rules choose a worse state at the start than the one that was found. */
  public Problem overrules(String mode, int found, int chosen) {
    return Problem.warning(
        "initial_state",
        chain.links().get(chain.links().size() - 1).rules().block().at(),
        mode
            + " was found "
            + Spelling.quote(states().get(found))
            + ", but at its age these rules put it in "
            + Spelling.quote(states().get(chosen))
            + " at once, and the figures follow the rules. "
            + (choice.kind() == StateChoice.Kind.SAMPLED
                ? "They allow no unit to be that sound, so check them and the initial_age."
                : "To let the finding count, write state_choice: sampled."));
  }

  /** This mode with other versions of all its blocks, in their order. */
  public FuzzyModel withBlocks(List<RuleBase> blocks) {
    return new FuzzyModel(chain.withBlocks(blocks), rates, base, choice, blends);
  }

  public FuzzyModel withChoice(StateChoice other) {
    return new FuzzyModel(chain, rates, base, other, blends);
  }

  @Override
  public Optional<RuleChain> rules() {
    return Optional.of(chain);
  }

  @Override
  public FuzzyModel withRules(Location block, RuleBase rules) {
    return new FuzzyModel(chain.withRules(block, rules), rates, base, choice, blends);
  }

  @Override
  public <T> T accept(Visitor<T> visitor) {
    return visitor.fuzzy(this);
  }

  @Override
  public boolean hasHazard() {
    return true;
  }
}
