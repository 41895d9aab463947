package dev.fettle.command.rules;

import dev.fettle.base.Problem;
import dev.fettle.failure.MeasuredWear;
import dev.fettle.failure.rules.RuleChain;
import dev.fettle.failure.rules.WiringChecker;
import dev.fettle.fuzzy.tools.RuleChecker;
import dev.fettle.model.Component;
import dev.fettle.model.Setup;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Checks the rules of a setup, each block alone and as it is wired there. */
public final class SetupRules {
  private SetupRules() {}

  public static List<Problem> findings(Setup setup) {
    List<Problem> findings = new ArrayList<>();
    Set<List<Object>> seen = new HashSet<>();
    for (int c = 0; c < setup.components().size(); c++) {
      for (int m = 0; m < setup.components().get(c).modes().size(); m++) {
        Component.FailureMode mode = setup.components().get(c).modes().get(m);
        double period = setup.inspectionPeriod(c, m);
        RuleChain chain = mode.model().rules().orElse(null);
        if (chain != null && seen.add(List.of(chain, mode.model().states(), period))) {
          chain.links().forEach(link -> findings.addAll(RuleChecker.check(link.rules().block())));
          findings.addAll(
              mode.model() instanceof MeasuredWear wear
                  ? WiringChecker.checkPace(chain, wear.states(), setup.grid(), period)
                  : WiringChecker.check(chain, setup.grid(), period));
        }
      }
    }
    return findings;
  }
}
