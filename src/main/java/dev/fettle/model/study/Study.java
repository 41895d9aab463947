package dev.fettle.model.study;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Spelling;
import dev.fettle.base.words.TimeWords;
import dev.fettle.model.Setup;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A loaded study. Any value in it can be varied by its path, so it yields a {@link Setup} on demand
 * for each candidate. Thread-safe.
 *
 * @param scenarios 1 if nothing in it is random
 * @param policies their names, in the file's order
 */
public record Study(
    String name,
    String currency,
    TimeWords times,
    int histories,
    long seed,
    int scenarios,
    List<String> policies,
    @Nullable SearchSpace search,
    Resolver resolver,
    Location at) {
  public static final int MOST_SCENARIOS = 1_000_000;

  /** Makes setups. It throws {@link InputException} if a candidate's values are impossible. */
  public interface Resolver {
    /** The setup with the file's own values, and one fixed draw of any random conditions. */
    Setup nominal(Candidate candidate);

    /** The value that a policy has at a path; null if the study leaves it out or draws it. */
    @Nullable Setting written(String policy, String path);

    /** The values that turn the mission into a long run, with every record repeating. */
    List<Setting> runningOn();

    /** The setup in one scenario. Every candidate gets the same draws from one seed. */
    Setup scenario(Candidate candidate, long seed, int scenario);
  }

  /** The same with another number of scenarios. */
  public Study withScenarios(int count) {
    return new Study(name, currency, times, histories, seed, count, policies, search, resolver, at);
  }

  public Setup nominal(Candidate candidate) {
    return resolver.nominal(candidate);
  }

  /** The policy with this name or, without one, the first. */
  public String policy(@Nullable String wanted) {
    if (wanted != null && !policies.contains(wanted)) {
      throw new InputException(
          Location.of("--policy"), Spelling.unknown("policy", wanted, policies));
    }
    return wanted == null ? policies.get(0) : wanted;
  }

  /** Whether the system can lose a part of its output, under any of the study's policies. */
  public boolean hasPartialOutput() {
    return policies.stream()
        .anyMatch(policy -> nominal(Candidate.of(policy)).structure().hasPartialOutput());
  }
}
