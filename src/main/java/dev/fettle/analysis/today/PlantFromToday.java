package dev.fettle.analysis.today;

import dev.fettle.base.words.TimeWords;
import dev.fettle.model.LongRun;
import dev.fettle.model.Setup;
import dev.fettle.model.study.Candidate;
import dev.fettle.model.study.Setting;
import dev.fettle.model.study.Study;
import dev.fettle.simulation.Experiment;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;

/**
 * A study's plant as it runs on for ever from today, under one policy. The study is read as a long
 * run, so nothing here depends on its mission.
 */
final class PlantFromToday {
  /** The setups of so many scenarios are kept, since every choice needs each of them. */
  private static final int MOST_KEPT = 500;

  private final Study study;
  private final long seed;
  private final Candidate candidate;
  private final Setup nominal;
  private final Map<Integer, Setup> kept = new ConcurrentHashMap<>();
  private final List<String> recordsThatEnd = new ArrayList<>();

  PlantFromToday(Study study, String policy, long seed) {
    this.study = study;
    this.seed = seed;
    Candidate runningOn = Candidate.of(policy);
    for (Setting setting : study.resolver().runningOn()) {
      runningOn =
          runningOn.with(
              new Setting(setting.path(), setting.yaml(), setting.number(), LongRun.FROM_TODAY));
      Setting written = study.resolver().written(policy, setting.path());
      if (setting.path().endsWith(".repeat")
          && (written == null || !written.yaml().equalsIgnoreCase(setting.yaml()))) {
        recordsThatEnd.add(setting.path().split("\\.", -1)[1]);
      }
    }
    candidate = runningOn;
    nominal = PastOfComponents.addTo(study.nominal(candidate));
  }

  Setup nominal() {
    return nominal;
  }

  /** The names of the conditions whose records are repeated, though the study does not say so. */
  List<String> recordsThatEnd() {
    return recordsThatEnd.stream().distinct().toList();
  }

  /** The first {@code histories}, or a few more if scenarios need an even share. */
  Experiment experiment(int histories, UnaryOperator<Setup> change) {
    Experiment plain = Experiment.of(study, candidate, seed, histories, false);
    return new Experiment(
        scenario -> change.apply(setup(scenario)),
        plain.scenarios(),
        seed,
        0,
        plain.to(),
        false,
        study.at(),
        1,
        plain.wanted());
  }

  private Setup setup(int scenario) {
    if (study.scenarios() == 1) {
      return nominal;
    }
    return scenario < MOST_KEPT ? kept.computeIfAbsent(scenario, this::drawn) : drawn(scenario);
  }

  private Setup drawn(int scenario) {
    return PastOfComponents.addTo(study.resolver().scenario(candidate, seed, scenario));
  }

  TimeWords times() {
    return study.times();
  }
}
