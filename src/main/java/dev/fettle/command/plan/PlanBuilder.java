package dev.fettle.command.plan;

import dev.fettle.analysis.advice.Choice;
import dev.fettle.command.StudyRun;
import dev.fettle.input.plant.MissionStart;
import dev.fettle.model.study.Candidate;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.result.plan.Plan;
import dev.fettle.result.study.Optimisation;
import java.util.ArrayList;
import java.util.List;

/** Makes a plan for each policy of a result, in the order in which its report lists them. */
public final class PlanBuilder {
  private final StudyRun run;
  private final TaskList tasks;

  public PlanBuilder(StudyRun run) {
    this.run = run;
    tasks = new TaskList(run.study().times());
  }

  /** The plans of some of the study's own policies. */
  public List<Plan> ofStudy(List<PolicyResult> policies) {
    return policies.stream()
        .map(policy -> plan(policy.name(), policy, Candidate.of(policy.name()), ""))
        .toList();
  }

  /** The plans of the front, of the chosen policy if it is not on it, and of the study's own. */
  public List<Plan> ofSearch(Choice found) {
    Optimisation result = found.optimisation();
    String chosen = result.recommended() == null ? "closest" : "recommended";
    List<Plan> plans = new ArrayList<>();
    for (int i = 0; i < found.front().size(); i++) {
      Candidate candidate = found.front().get(i);
      String name = candidate.equals(found.chosen()) ? chosen : Plan.OPTION + (i + 1);
      plans.add(plan(name, result.policies().get(i), candidate, study(name, candidate)));
    }
    if (!found.front().contains(found.chosen())) {
      plans.add(plan(chosen, result.chosen(), found.chosen(), study(chosen, found.chosen())));
    }
    plans.addAll(ofStudy(result.baselines()));
    return plans;
  }

  /** The study with a candidate as its first policy, as it runs in the result's folder. */
  public String study(String name, Candidate candidate) {
    return "# The study with the search's "
        + name
        + " policy first. \"fettle evaluate\" runs it.\n"
        + run.file().withPolicy(name, candidate, run.recorder()::copyOf);
  }

  private Plan plan(String name, PolicyResult figures, Candidate candidate, String study) {
    return new Plan(
        name,
        figures,
        study,
        run.file().files().size() > 1,
        MissionStart.of(run.file().tree(), candidate.policy()).date(),
        tasks.of(run.study().nominal(candidate)));
  }
}
