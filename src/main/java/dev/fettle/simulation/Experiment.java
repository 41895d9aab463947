package dev.fettle.simulation;

import dev.fettle.base.Location;
import dev.fettle.base.RandomStream;
import dev.fettle.base.StratifiedStream;
import dev.fettle.model.Setup;
import dev.fettle.model.TimeScales;
import dev.fettle.model.study.Candidate;
import dev.fettle.model.study.Study;
import dev.fettle.result.figures.Figure;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/**
 * Histories to be simulated: those numbered from {@code from} up to but excluding {@code to}.
 * History n belongs to scenario n modulo {@code scenarios}, so both are multiples of that.
 *
 * @param setups gives each scenario's setup
 * @param detailed whether to keep accounts, years and curves as well as the figures
 * @param study where to point if the setup turns out to be impossible
 * @param stretch how many times as long as usual the histories of a long run are
 * @param wanted the figures that call for importance sampling if they turn out to be rare
 */
public record Experiment(
    IntFunction<Setup> setups,
    int scenarios,
    long seed,
    int from,
    int to,
    boolean detailed,
    Location study,
    double stretch,
    Set<Figure> wanted) {
  /** A candidate's first {@code histories}, or a few more if scenarios need an even share. */
  public static Experiment of(
      Study study, Candidate candidate, long seed, int histories, boolean detailed) {
    int scenarios = study.scenarios();
    IntFunction<Setup> setups =
        scenarios == 1
            ? unused -> study.nominal(candidate)
            : scenario -> study.resolver().scenario(candidate, seed, scenario);
    return new Experiment(
        setups,
        scenarios,
        seed,
        0,
        (histories + scenarios - 1) / scenarios * scenarios,
        detailed,
        study.at(),
        1,
        Set.of());
  }

  /**
   * The key of a history's random numbers. Histories within a scenario stay independent, since
   * their spread is what tells the simulation's noise from the differences between scenarios.
   */
  long key(int history) {
    return scenarios == 1
        ? StratifiedStream.historyKey(seed, history)
        : RandomStream.key(seed, history);
  }

  /** The same without its first {@code done} histories. */
  public Experiment after(int done) {
    return new Experiment(setups, scenarios, seed, done, to, detailed, study, stretch, wanted);
  }

  /** The same with the histories of a long run so many times as long. */
  Experiment stretched(double factor) {
    return new Experiment(
        setups, scenarios, seed, from, to, detailed, study, stretch * factor, wanted);
  }

  /** The same, with importance sampling if one of these figures rests on too few events. */
  public Experiment wanting(Set<Figure> figures) {
    return new Experiment(setups, scenarios, seed, from, to, detailed, study, stretch, figures);
  }

  /** About how many events the histories of a long run will have in all. */
  public double expectedLongRunEvents() {
    Setup setup = LongRunLength.of(setups.apply(0), stretch).setup();
    return (to - from) * setup.grid().mission() * TimeScales.eventRate(setup);
  }

  /** The same with each setup changed. */
  public Experiment changed(UnaryOperator<Setup> change) {
    return new Experiment(
        scenario -> change.apply(setups.apply(scenario)),
        scenarios,
        seed,
        from,
        to,
        detailed,
        study,
        stretch,
        wanted);
  }
}
