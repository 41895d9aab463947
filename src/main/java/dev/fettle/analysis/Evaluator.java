package dev.fettle.analysis;

import dev.fettle.base.Monitor;
import dev.fettle.base.RandomStream;
import dev.fettle.model.Setup;
import dev.fettle.model.study.Candidate;
import dev.fettle.model.study.Study;
import dev.fettle.model.study.StudyCase;
import dev.fettle.result.figures.Figure;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.simulation.Experiment;
import dev.fettle.simulation.Sample;
import dev.fettle.simulation.Simulator;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;

/** Simulates a study's candidates on common random numbers. Every command goes through one. */
public final class Evaluator {
  /** So many experiments are in memory at once. */
  private static final int CHUNK = 256;

  private final Study study;
  private final Simulator simulator;
  private final Monitor monitor;
  private final long seed;
  private final int histories;
  private final boolean interruptible;
  private final StudyCase studyCase;
  private final Map<Object, Object> shared = new HashMap<>();

  public Evaluator(Study study, Simulator simulator, Monitor monitor, long seed, int histories) {
    this(study, simulator, monitor, seed, histories, false, StudyCase.AS_WRITTEN);
  }

  private Evaluator(
      Study study,
      Simulator simulator,
      Monitor monitor,
      long seed,
      int histories,
      boolean interruptible,
      StudyCase studyCase) {
    this.studyCase = studyCase;
    this.interruptible = interruptible;
    this.study = study;
    this.simulator = simulator;
    this.monitor = monitor;
    this.seed = seed;
    this.histories = evenShare(histories, study);
  }

  /** A number of histories, raised until every scenario has the same share and at least two. */
  public static int evenShare(int histories, Study study) {
    int scenarios = study.scenarios();
    return scenarios == 1
        ? histories
        : Math.max(2, (histories + scenarios - 1) / scenarios) * scenarios;
  }

  public Study study() {
    return study;
  }

  public long seed() {
    return seed;
  }

  public int histories() {
    return histories;
  }

  public Monitor monitor() {
    return monitor;
  }

  /** The same, but after an interruption it gives only the leading results that are finished. */
  public Evaluator interruptible() {
    return new Evaluator(study, simulator, monitor, seed, histories, true, studyCase);
  }

  /** The same for one of the cases that a search allows for. */
  public Evaluator in(StudyCase other) {
    return new Evaluator(study, simulator, monitor, seed, histories, interruptible, other);
  }

  public StudyCase studyCase() {
    return studyCase;
  }

  /** The same with another number of histories. */
  public Evaluator withHistories(int count) {
    return new Evaluator(study, simulator, monitor, seed, count, interruptible, studyCase);
  }

  /** The same with at most so many histories. */
  public Evaluator atMost(int count) {
    return withHistories(Math.min(histories, count));
  }

  /** The same with the scenarios, if there are any, and the histories multiplied. */
  Evaluator enlarged(double factor) {
    int scenarios = study.scenarios();
    if (scenarios == 1) {
      return withHistories((int) Math.ceil(histories * factor / 100 - 1e-9) * 100);
    }
    int more = (int) Math.ceil(scenarios * factor - 1e-9);
    return new Evaluator(
        study.withScenarios(more),
        simulator,
        monitor,
        seed,
        histories / scenarios * more,
        interruptible,
        studyCase);
  }

  /** The candidates' main figures, each with its setups changed. */
  public List<PolicyResult> figures(
      String stage, List<Candidate> candidates, UnaryOperator<Setup> change) {
    List<PolicyResult> results = new ArrayList<>();
    run(
        stage,
        candidates.stream().map(candidate -> experiment(candidate, false).changed(change)).toList(),
        (i, sample) -> results.add(result(sample, candidates.get(i).policy(), candidates.get(i))));
    return results;
  }

  /** The same on streams that no reported figure uses. */
  public Evaluator forSearching() {
    return new Evaluator(
        study, simulator, monitor, RandomStream.key(seed, -1), histories, false, studyCase);
  }

  public Experiment experiment(Candidate candidate, boolean detailed) {
    return Experiment.of(study, studyCase.applyTo(candidate), seed, histories, detailed)
        .changed(studyCase.change())
        .wanting(detailed ? Set.copyOf(Figure.ALL) : deciding());
  }

  /** The figures by which policies are chosen, and which may be rare. */
  private Set<Figure> deciding() {
    Set<Figure> figures = EnumSet.of(Figure.UNAVAILABILITY, Figure.TOTAL_COST);
    if (study.search() != null) {
      Limits.of(study.search()).figures().forEach(figures::add);
    }
    return figures;
  }

  /** The candidates' results with all their details, under these names. */
  public List<PolicyResult> results(String stage, List<String> names, List<Candidate> candidates) {
    List<PolicyResult> results = new ArrayList<>();
    run(
        stage,
        candidates.stream().map(candidate -> experiment(candidate, true)).toList(),
        (i, sample) -> results.add(result(sample, names.get(i), candidates.get(i))));
    return results;
  }

  PolicyResult result(Sample sample, String name, Candidate candidate) {
    return sample.result(name, candidate, study);
  }

  /** The experiments' samples, in order. */
  public List<Sample> samples(String stage, List<Experiment> experiments) {
    return simulator.run(stage, experiments);
  }

  /** Hands each experiment's sample to {@code taker}, in order, keeping only a few at a time. */
  public void run(String stage, List<Experiment> experiments, BiConsumer<Integer, Sample> taker) {
    boolean many = experiments.size() > CHUNK;
    for (int start = 0; start < experiments.size(); start += CHUNK) {
      List<Experiment> chunk =
          experiments.subList(start, Math.min(experiments.size(), start + CHUNK));
      String label = many ? "" : stage;
      List<Sample> samples =
          interruptible ? simulator.runUntilInterrupted(label, chunk) : simulator.run(label, chunk);
      for (int i = 0; i < samples.size(); i++) {
        taker.accept(start + i, samples.get(i));
      }
      if (samples.size() < chunk.size()) {
        return;
      }
      if (many && !stage.isEmpty()) {
        monitor.progress(stage, start + samples.size(), experiments.size());
      }
    }
  }

  /** A key that is equal for candidates whose differences have no effect on the setup. */
  public Object identity(Candidate candidate) {
    Setup setup = study.nominal(studyCase.applyTo(candidate));
    // Most candidates share their plant, so the keys hold one copy of it.
    List<Object> plant =
        List.of(
            setup.grid(),
            setup.longRun() != null,
            setup.prices(),
            setup.components(),
            setup.structure(),
            setup.crews(),
            setup.spares(),
            setup.shutdowns());
    return List.of(shared.computeIfAbsent(plant, unused -> shared.size()), setup.policies());
  }
}
