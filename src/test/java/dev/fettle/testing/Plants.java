package dev.fettle.testing;

import dev.fettle.result.figures.PolicyResult;

/** Small studies whose histories can be followed by hand. */
public final class Plants {
  private Plants() {}

  /**
   * SOUND is a component's mode that never fails, FAILS(t) one that fails after t hours, and
   * HIDES(t) one that does so unnoticed.
   */
  public static String study(String yaml) {
    return yaml.replace("SOUND", "failure_modes: {m: {model: exponential, rate: 0}}")
        .replaceAll(
            "FAILS\\((\\d+)\\)", "failure_modes: {m: {model: stages, states: {ok: {lasts: $1}}}}")
        .replaceAll(
            "HIDES\\((\\d+)\\)",
            "failure_modes: {m: {model: stages, hidden: true, states: {ok: {lasts: $1}}}}");
  }

  public static PolicyResult run(String yaml, String... files) {
    return Studies.evaluate(Studies.load(study(yaml), files), 2);
  }
}
