package dev.fettle.input.section;

import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.failure.Distribution;
import dev.fettle.failure.MultiStateModel;
import dev.fettle.input.tree.Bound;
import dev.fettle.input.tree.Field;
import dev.fettle.model.Component;
import dev.fettle.model.Job;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a component with its failure modes and jobs. */
final class ComponentReader {
  private final Field field;
  private final List<String> pools;
  private final List<Component.FailureMode> modes = new ArrayList<>();

  private ComponentReader(Field field, List<String> pools) {
    this.field = field;
    this.pools = pools;
  }

  static Component read(Field field, ModelReader.Context context, List<String> pools) {
    field.allow("like", "failure_modes", "initial_age", "inspection", "actions", "on_failure");
    return new ComponentReader(field, pools).component(context);
  }

  private Component component(ModelReader.Context context) {
    for (Field mode : field.get("failure_modes").entries()) {
      modes.add(
          new Component.FailureMode(
              mode.key(), ModelReader.mode(mode, context), mode.flag("hidden", false)));
    }
    if (modes.isEmpty()) {
      throw field
          .get("failure_modes")
          .error(
              "\"failure_modes\" is empty. Add one, such as wear: {model: weibull, scale: 20000 h,"
                  + " shape: 2.5}.");
    }
    double initialAge =
        field
            .find("initial_age")
            .map(age -> age.hours(Bound.between(0, 1e9 * context.grid().step())))
            .orElse(0.0);
    Field inspection =
        field
            .find("inspection")
            .map(job -> job.allow("cost", "duration", "miss_probability", "online"))
            .orElse(null);
    List<Job> actions = new ArrayList<>();
    for (Field action : field.entries("actions")) {
      if (action.key().equals("none")) {
        throw action.error("\"none\" means no action in a policy. Give this action another name.");
      }
      actions.add(
          job(
              action.allow(
                  "cost",
                  "duration",
                  "renews",
                  "age_factor",
                  "kijima",
                  "restores_to",
                  "uses",
                  "online"),
              false));
    }
    Job repair =
        field
            .find("on_failure")
            .map(
                job ->
                    job(
                        job.allow(
                            "cost",
                            "duration",
                            "renews",
                            "age_factor",
                            "kijima",
                            "restores_to",
                            "uses"),
                        true))
            .orElse(null);
    warnOfStages(initialAge, repair);
    return new Component(
        field.key(),
        List.copyOf(modes),
        initialAge,
        inspection == null ? null : job(inspection, false),
        inspection == null ? 0 : inspection.number("miss_probability", Bound.SHARE, 0),
        List.copyOf(actions),
        repair);
  }

  private void warnOfStages(double initialAge, @Nullable Job repair) {
    for (int m = 0; m < modes.size(); m++) {
      if (!(modes.get(m).model() instanceof MultiStateModel stages)) {
        continue;
      }
      String name = Spelling.quote(modes.get(m).name());
      if (initialAge > 0) {
        field
            .get("initial_age")
            .warn(
                "no_effect",
                "the stages of "
                    + name
                    + " do not follow the age, so they start from the first. Shorten that state if"
                    + " the component is already worn.");
      }
      boolean ends =
          !stages
              .stages()
              .get(stages.stages().size() - 1)
              .lasts()
              .equals(new Distribution.Fixed(Units.NEVER));
      if (ends
          && repair != null
          && !repair.effect().renews()
          && repair.effect().restoresTo().get(m) < 0) {
        field
            .get("on_failure")
            .warn(
                "no_effect",
                "this repair leaves "
                    + name
                    + " in its state, so once the last stage is over it fails again at once. Add"
                    + " restores_to, or let it renew.");
      }
    }
  }

  private Job job(Field job, boolean corrective) {
    boolean partial = job.has("age_factor") || job.has("restores_to");
    boolean renews = job.flag("renews", corrective && !partial);
    if (renews && partial) {
      throw job.get("renews")
          .error(
              "a job that renews leaves nothing for age_factor or restores_to to do. Remove them,"
                  + " or write renews: false.");
    }
    if (job.has("kijima") && !job.has("age_factor")) {
      throw job.get("kijima")
          .error("\"kijima\" says how age_factor works. Add an age_factor, or remove it.");
    }
    List<Integer> restoresTo = new ArrayList<>(Collections.nCopies(modes.size(), -1));
    for (Field state : job.find("restores_to").map(Field::items).orElse(List.of())) {
      new StateNames(modes)
          .find(state.text(), state.at())
          .forEach(match -> restoresTo.set(match.mode(), match.state()));
    }
    Job.Effect effect =
        new Job.Effect(
            renews,
            job.number("age_factor", Bound.SHARE, 1),
            job.find("kijima").map(kind -> kind.whole(1, 2)).orElse(2) == 1,
            List.copyOf(restoresTo));
    return new Job(
        job.key(),
        job.money("cost"),
        job.find("duration").map(LawReader::time).orElse(new Distribution.Fixed(0)),
        job.flag("online", false),
        job.find("uses").map(pool -> pool.indexIn(pools, "spare pool")).orElse(-1),
        effect);
  }
}
