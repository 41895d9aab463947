package dev.fettle.testing.stepped;

import dev.fettle.failure.rules.RuleChain;
import dev.fettle.testing.PlainRules;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A chain of function blocks in {@link SteppedSimulator}, interpreted afresh at each reading. */
final class SteppedRules {
  private SteppedRules() {}

  /**
   * The forward block with its inputs set. Built-in inputs and conditions come from {@code inputs}.
   */
  static PlainRules read(RuleChain chain, String state, ToDoubleFunction<RuleChain.Source> inputs) {
    List<PlainRules> blocks =
        chain.links().stream().map(link -> new PlainRules(link.rules().block())).toList();
    for (int b = 0; b < blocks.size(); b++) {
      RuleChain.Link link = chain.links().get(b);
      for (int i = 0; i < link.sources().size(); i++) {
        List<String> terms = link.rules().block().inputs().get(i).termNames();
        if (link.sources().get(i) instanceof RuleChain.PresentState) {
          Arrays.setAll(blocks.get(b).memberships[i], t -> terms.get(t).equals(state) ? 1 : 0);
        } else if (!(link.sources().get(i) instanceof RuleChain.Earlier earlier)) {
          blocks.get(b).set(i, inputs.applyAsDouble(link.sources().get(i)));
        } else if (chain.crisp()) {
          blocks.get(b).set(i, blocks.get(earlier.link()).singletonCentre(earlier.output()));
        } else {
          double[] degrees = blocks.get(earlier.link()).degrees(earlier.output());
          List<String> from =
              chain
                  .links()
                  .get(earlier.link())
                  .rules()
                  .block()
                  .outputs()
                  .get(earlier.output())
                  .variable()
                  .termNames();
          Arrays.setAll(
              blocks.get(b).memberships[i], t -> Math.min(1, degrees[from.indexOf(terms.get(t))]));
        }
      }
    }
    return blocks.get(blocks.size() - 1);
  }
}
