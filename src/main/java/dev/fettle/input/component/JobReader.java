package dev.fettle.input.component;

import dev.fettle.base.Spelling;
import dev.fettle.input.key.Forms;
import dev.fettle.input.key.Values;
import dev.fettle.input.modes.JobKeys;
import dev.fettle.input.tree.Bound;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.Quantity;
import dev.fettle.input.tree.ReadLog;
import dev.fettle.model.Component;
import dev.fettle.model.Job;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Reads the inspections, actions and repairs of one component. */
final class JobReader {
  private final ComponentReader.Surroundings plant;
  private final StateNames states;
  private final Names modes;

  /** The names of the modes whose wear can be measured. */
  private final List<String> measured;

  private final ReadLog log;

  JobReader(
      ComponentReader.Surroundings plant,
      StateNames states,
      Names modes,
      List<String> measured,
      ReadLog log) {
    this.measured = measured;
    this.plant = plant;
    this.states = states;
    this.modes = modes;
    this.log = log;
  }

  Job action(Values job) {
    return job(job, false);
  }

  Job repair(Values job) {
    return job(job, true);
  }

  Component.Inspection inspection(Values job) {
    Set<Integer> finds = new TreeSet<>();
    if (!job.has(JobKeys.FINDS)) {
      IntStream.range(0, modes.names().size()).forEach(finds::add);
    } else if (job.get(JobKeys.FINDS).isEmpty()) {
      job.field(JobKeys.FINDS)
          .report(
              "\"finds\" is empty. List the modes that this inspection can see, or remove the key"
                  + " if it sees them all.");
    }
    for (Field mode : job.all(JobKeys.FINDS)) {
      log.check(() -> finds.add(modes.indexOf(mode, "failure mode")));
    }
    double falseAlarm = log.attempt(() -> job.get(JobKeys.FALSE_ALARM)).orElse(0.0);
    if (falseAlarm > 0
        && log.failures() == 0
        && finds.stream().allMatch(mode -> states.modes().get(mode).states().size() < 2)) {
      job.field(JobKeys.FALSE_ALARM)
          .report(
              "a false alarm reports a mode's second state, but no mode that this inspection sees"
                  + " has two states. Give the mode states with model: stages, or remove"
                  + " \"false_alarm\".");
    }
    List<Double> errors = log.attempt(() -> measurementErrors(job, finds)).orElse(List.of());
    return new Component.Inspection(
        job(job, false), job.get(JobKeys.MISS_PROBABILITY), falseAlarm, List.copyOf(finds), errors);
  }

  private List<Double> measurementErrors(Values job, Set<Integer> finds) {
    List<Double> errors = new ArrayList<>(Collections.nCopies(modes.names().size(), 0.0));
    if (!job.has(JobKeys.MEASUREMENT_ERROR)) {
      return List.copyOf(errors);
    }
    Field given = job.field(JobKeys.MEASUREMENT_ERROR);
    for (Field entry : given.isMapping() ? given.entries() : List.of(given)) {
      double sd = entry.quantity(Quantity.Kind.NUMBER, Bound.NOT_NEGATIVE);
      int named = given.isMapping() ? modes.indexOfKey(entry, "failure mode") : -1;
      List<Integer> meant =
          finds.stream()
              .filter(m -> (named < 0 || m == named) && measured.contains(modes.names().get(m)))
              .toList();
      if (meant.isEmpty() && sd > 0 && log.failures() == 0) {
        throw entry.error(
            "a measurement error is that of a level, but this inspection measures none"
                + (named < 0 ? "" : " in " + Spelling.quote(entry.key()))
                + ". Only a mode with model: gamma_process has a level, and \"finds\" must not"
                + " leave it out. For other modes, use miss_probability and false_alarm.");
      }
      meant.forEach(mode -> errors.set(mode, sd));
    }
    return List.copyOf(errors);
  }

  private Job job(Values job, boolean corrective) {
    boolean renews = log.attempt(() -> renews(job, corrective)).orElse(false);
    log.check(
        () -> {
          if (job.has(JobKeys.KIJIMA) && !job.has(JobKeys.AGE_FACTOR)) {
            throw job.errorUnlessInDoubt(
                job.field(JobKeys.KIJIMA),
                "\"kijima\" says how age_factor works. Add an age_factor, or remove it.",
                JobKeys.AGE_FACTOR);
          }
        });
    List<Job.Part> parts = log.attempt(() -> parts(job)).orElse(List.of());
    boolean waits = log.attempt(() -> waitsForShutdown(job)).orElse(false);
    Job.Effect effect =
        new Job.Effect(
            renews,
            job.get(JobKeys.AGE_FACTOR),
            job.get(JobKeys.KIJIMA) == 1,
            states.ofEachMode(job.all(JobKeys.RESTORES_TO)));
    return new Job(
        job.field().key(),
        job.get(JobKeys.COST),
        job.get(JobKeys.DURATION),
        job.get(JobKeys.ONLINE),
        parts,
        effect,
        job.get(JobKeys.DELAY),
        waits);
  }

  private boolean waitsForShutdown(Values job) {
    boolean waits = job.get(JobKeys.WAITS_FOR).equals("shutdown");
    if (waits && !plant.hasShutdowns()) {
      throw job.field(JobKeys.WAITS_FOR)
          .error(
              Spelling.quote(job.field().key())
                  + " waits for a shutdown, but the study has none, so it would never be done. Add"
                  + " shutdowns: {every: 1 year, lasts: 5 d} at the top of the study.");
    }
    return waits;
  }

  private List<Job.Part> parts(Values job) {
    if (!job.has(JobKeys.USES)) {
      return List.of();
    }
    Field uses = job.field(JobKeys.USES);
    Map<Integer, Integer> counts = new TreeMap<>();
    for (Field item : uses.items()) {
      if (!item.isMapping()) {
        log.check(() -> counts.merge(plant.pools().indexOf(item, "spare pool"), 1, Integer::sum));
        continue;
      }
      for (Field pool : item.entries()) {
        log.check(
            () ->
                counts.merge(
                    plant.pools().indexOfKey(pool, "spare pool"),
                    Forms.whole(1, 10_000).read(pool),
                    Integer::sum));
      }
    }
    return counts.entrySet().stream().map(p -> new Job.Part(p.getKey(), p.getValue())).toList();
  }

  private static boolean renews(Values job, boolean corrective) {
    boolean partial = job.has(JobKeys.AGE_FACTOR) || job.has(JobKeys.RESTORES_TO);
    boolean renews = job.find(JobKeys.RENEWS).orElse(corrective && !partial);
    if (renews && partial) {
      throw job.field(JobKeys.RENEWS)
          .error(
              "a job that renews leaves nothing for age_factor or restores_to to do. Remove them,"
                  + " or write renews: false.");
    }
    return renews;
  }
}
