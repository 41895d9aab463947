package dev.fettle.command.basis;

import dev.fettle.base.Numbers;
import dev.fettle.base.Problem;
import dev.fettle.base.Units;
import dev.fettle.command.StudyRun;
import dev.fettle.command.rules.SetupRules;
import dev.fettle.failure.survival.Survival;
import dev.fettle.model.Component;
import dev.fettle.model.Job;
import dev.fettle.model.Setup;
import dev.fettle.model.study.Candidate;
import dev.fettle.result.basis.Basis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;

/** Collects what a result rests on. */
public final class BasisBuilder {
  private static final double[] SHARES = {0.1, 0.5, 0.9};

  /** A table of a larger plant lists only so many of its components. */
  private static final int MOST_COMPONENTS = 200;

  private BasisBuilder() {}

  /** The basis of some policies. The costs and the system are those of the first. */
  public static Basis of(StudyRun run, List<Candidate> policies) {
    List<Setup> setups = policies.stream().map(run.study()::nominal).distinct().toList();
    Setup setup = setups.get(0);
    List<Basis.JobLine> jobs = new ArrayList<>();
    List<Basis.Life> lives = new ArrayList<>();
    for (Component component : setup.components().stream().limit(MOST_COMPONENTS).toList()) {
      addJobs(setup, component, jobs);
      addLives(setup, component, lives);
    }
    RuleRecorder rules = new RuleRecorder(setups, run.study().at(), run.evaluator().seed());
    return new Basis(
        prices(setup),
        jobs,
        lives,
        BlockDiagram.of(setup),
        rules.modes(),
        rules.histories(),
        SetupRules.findings(setup).stream().map(BasisBuilder::placed).distinct().toList());
  }

  /** A finding with its file's own name, as the report must not depend on where it was made. */
  private static String placed(Problem finding) {
    return finding.at().file().replaceFirst(".*[/\\\\]", "")
        + ", line "
        + finding.at().line()
        + ": "
        + finding.message();
  }

  private static List<Basis.Price> prices(Setup setup) {
    List<Basis.Price> prices = new ArrayList<>();
    String down = setup.structure().hasPartialOutput() ? "without any output" : "of downtime";
    prices.add(new Basis.Price("An hour " + down, setup.prices().downtime()));
    prices.add(new Basis.Price("Each outage", setup.prices().outage()));
    prices.add(new Basis.Price("Each shutdown", setup.shutdowns().cost()));
    prices.add(new Basis.Price("A crew, for a year", setup.crews().yearlyCost()));
    Stream.ofNullable(setup.crews().callOut())
        .forEach(callOut -> prices.add(new Basis.Price("Each call-out", callOut.cost())));
    for (Setup.SparePool pool : setup.spares()) {
      prices.add(
          new Basis.Price("Holding a spare " + pool.name() + ", for a year", pool.holdingCost()));
      prices.add(new Basis.Price("Each order for " + pool.name(), pool.orderCost()));
    }
    return prices.stream()
        .filter(price -> price.equals(prices.get(0)) || price.amount() > 0)
        .toList();
  }

  private static void addJobs(Setup setup, Component component, List<Basis.JobLine> lines) {
    Map<String, Job> jobs = new LinkedHashMap<>();
    component.inspections().forEach(each -> jobs.put(each.job().name(), each.job()));
    component.actions().forEach(action -> jobs.put(action.name(), action));
    Stream.ofNullable(component.onFailure())
        .forEach(job -> jobs.put("repair after a failure", job));
    for (Component.FailureMode mode : component.modes()) {
      Stream.ofNullable(mode.onFailure())
          .forEach(job -> jobs.put("repair after " + mode.name(), job));
    }
    jobs.forEach(
        (name, job) ->
            lines.add(
                new Basis.JobLine(
                    component.name(),
                    name,
                    job.cost(),
                    Arrays.stream(SHARES).map(job.duration()::quantile).toArray(),
                    job.delay().quantile(0.5),
                    notes(setup, component, job))));
  }

  private static List<String> notes(Setup setup, Component component, Job job) {
    List<String> notes = new ArrayList<>();
    if (job.effect().renews()) {
      notes.add("makes it as new");
    } else if (job.effect().ageFactor() < 1) {
      notes.add("takes " + percent(1 - job.effect().ageFactor()) + " off the age");
    }
    if (job.online()) {
      notes.add("done while running");
    }
    component.inspections().stream()
        .filter(inspection -> inspection.job().equals(job) && inspection.missProbability() > 0)
        .forEach(inspection -> notes.add("misses " + percent(inspection.missProbability())));
    if (job.waitsForShutdown()) {
      notes.add("waits for a shutdown");
    }
    job.parts()
        .forEach(
            part ->
                notes.add("uses " + part.count() + " " + setup.spares().get(part.pool()).name()));
    return notes;
  }

  private static String percent(double share) {
    return Numbers.significant(100 * share, 3) + "%";
  }

  private static void addLives(Setup setup, Component component, List<Basis.Life> lives) {
    for (Component.FailureMode mode : component.modes()) {
      if (mode.model().rules().isEmpty()) {
        Survival life = Survival.of(mode.model(), setup.grid(), Units.NEVER);
        lives.add(
            new Basis.Life(
                component.name(),
                mode.name(),
                mode.hidden(),
                Arrays.stream(SHARES)
                    .map(share -> life.timeOf(-FastMath.log1p(-share)))
                    .toArray()));
      }
    }
  }
}
