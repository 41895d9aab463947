package dev.fettle.input.section;

import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.condition.Grid;
import dev.fettle.failure.Distribution;
import dev.fettle.failure.FailureModel;
import dev.fettle.failure.MultiStateModel;
import dev.fettle.input.key.Forms;
import dev.fettle.input.key.Key;
import dev.fettle.input.key.Section;
import dev.fettle.input.key.Values;
import dev.fettle.input.modes.LawReader;
import dev.fettle.input.modes.ModelReader;
import dev.fettle.input.tree.Bound;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.Quantity;
import dev.fettle.input.tree.ReadLog;
import dev.fettle.model.Component;
import dev.fettle.model.Job;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Declares and reads a component with its failure modes and jobs. */
final class ComponentReader {
  private static final Section JOB = new Section("Job", "Every job takes these keys.");
  private static final Key<Double> COST =
      JOB.add(Key.of("cost", Forms.MONEY, "The cost of doing the job once.").orElse("0"));
  private static final Key<Distribution> DURATION =
      JOB.add(Key.of("duration", LawReader.DURATION, "How long the job takes.").orElse("0"));

  private static final Section EFFECT =
      new Section("Effect of a job", "These keys say what a job does to the component.");
  static final Key<Boolean> RENEWS =
      EFFECT.add(
          Key.of(
                  "renews",
                  Forms.FLAG,
                  "Whether the job leaves the component as good as new. Such a job takes neither"
                      + " `age_factor` nor `restores_to`.")
              .optional(
                  "false for an action, and true for a repair that has neither `age_factor` nor"
                      + " `restores_to`"));
  private static final Key<Double> AGE_FACTOR =
      EFFECT.add(
          Key.of("age_factor", Forms.SHARE, "The share of the age that is left after the job.")
              .orElse("1"));
  private static final Key<Integer> KIJIMA =
      EFFECT.add(
          Key.of(
                  "kijima",
                  Forms.whole(1, 2),
                  "With 1, `age_factor` acts only on the age gained since the last action. With 2,"
                      + " it acts on the whole age.")
              .orElse("2"));
  private static final Key<List<Field>> RESTORES_TO =
      EFFECT.add(
          Key.of(
                  "restores_to",
                  Forms.list(Forms.name("a state or `mode.state`")),
                  "The state that the job brings back. A state's name alone means that state in"
                      + " every mode that has it.")
              .optional("the state stays"));
  private static final Key<String> USES =
      EFFECT.add(
          Key.of(
                  "uses",
                  Forms.name("the name of a spare pool"),
                  "The pool from which the job takes one spare.")
              .optional("no spare"));
  private static final Key<Boolean> ONLINE =
      Key.of("online", Forms.FLAG, "Whether the component keeps running during the job.")
          .orElse("false");

  private static final Section INSPECTION_JOB =
      new Section(
              "Inspection",
              "An inspection finds the state of the component's failure modes, and its hidden"
                  + " failures.")
          .including(JOB);
  private static final Key<Double> MISS_PROBABILITY =
      INSPECTION_JOB.add(
          Key.of("miss_probability", Forms.SHARE, "The chance that an inspection finds nothing.")
              .orElse("0"));

  private static final Section ACTION =
      new Section("Action", "An action is a planned job, which a policy calls for.")
          .including(JOB)
          .including(EFFECT);

  private static final Section REPAIR =
      new Section("Repair after a failure", "This job follows each failure that is noticed.")
          .including(JOB)
          .including(EFFECT);

  static {
    INSPECTION_JOB.add(ONLINE);
    ACTION.add(ONLINE);
  }

  static final Section COMPONENT =
      new Section("Component", "A component is a part that fails and is maintained as one.");
  static final Key<String> LIKE =
      COMPONENT.add(
          Key.of(
                  "like",
                  Forms.name("the name of a component"),
                  "A component to copy. Further keys override those of the original.")
              .optional("not a copy"));
  private static final Key<List<Field>> FAILURE_MODES =
      COMPONENT.add(
          Key.of(
              "failure_modes",
              Forms.named("failure mode", ModelReader.MODE),
              "The ways in which the component fails."));
  static final Key<Double> INITIAL_AGE =
      COMPONENT.add(
          Key.of(
                  "initial_age",
                  Forms.time(Bound.NOT_NEGATIVE),
                  "The age at the start of the mission. It is at most a billion steps.")
              .orElse("0"));
  private static final Key<Values> INSPECTION =
      COMPONENT.add(
          Key.of("inspection", INSPECTION_JOB, "What one inspection takes.")
              .optional("it cannot be inspected"));
  static final Key<List<Field>> ACTIONS =
      COMPONENT.add(
          Key.of(
                  "actions",
                  Forms.named("action", ACTION),
                  "The planned jobs, lightest first. No action may be called `none`.")
              .optional("none"));
  private static final Key<Values> ON_FAILURE =
      COMPONENT.add(
          Key.of("on_failure", REPAIR, "The repair after a failure.")
              .optional("it is not repaired"));

  private final Values values;
  private final ReadLog log;
  private final Names pools;
  private final List<Component.FailureMode> modes = new ArrayList<>();
  private final StateNames states;

  private ComponentReader(Values values, ModelReader.Context context, Names pools) {
    this.values = values;
    this.pools = pools;
    log = values.log();
    List<Field> fields = log.attempt(this::modeFields).orElse(List.of());
    List<StateNames.Mode> known = new ArrayList<>();
    for (Field field : fields) {
      log.attempt(() -> addMode(field, context))
          .or(() -> log.attempt(() -> ModelReader.statesOf(field, context)))
          .ifPresent(names -> known.add(new StateNames.Mode(field.key(), names)));
    }
    states = new StateNames(known, !fields.isEmpty() && known.size() == fields.size());
  }

  /** Reads a component and logs its mistakes. The outline holds the component if there are none. */
  static ComponentOutline read(Field field, ModelReader.Context context, Names pools) {
    ReadLog log = field.log();
    int before = log.failures();
    Values values = log.attempt(() -> COMPONENT.read(field)).orElse(null);
    if (values == null) {
      return ComponentOutline.unknown(field.key());
    }
    // A copy whose "like" is misspelt seems to lack all that it would inherit.
    if (values.isMisspelt(LIKE)) {
      return ComponentOutline.unknown(field.key());
    }
    ComponentReader reader = new ComponentReader(values, context, pools);
    Component component = log.attempt(() -> reader.component(context.grid())).orElse(null);
    if (component != null && log.failures() == before) {
      return ComponentOutline.of(component);
    }
    COMPONENT.check(field);
    return new ComponentOutline(
        field.key(),
        Names.under(values, ACTIONS),
        reader.states,
        field.has(INSPECTION.name()) || values.isInDoubt(INSPECTION),
        null);
  }

  private List<Field> modeFields() {
    List<Field> fields = values.get(FAILURE_MODES);
    if (fields.isEmpty()) {
      throw values
          .field(FAILURE_MODES)
          .error(
              "\"failure_modes\" is empty. Add one, such as wear: {model: weibull, scale: 20000 h,"
                  + " shape: 2.5}.");
    }
    return fields;
  }

  /** Reads a failure mode, and returns the names of its states. */
  private List<String> addMode(Field field, ModelReader.Context context) {
    Values mode = ModelReader.MODE.read(field);
    FailureModel model = ModelReader.read(mode, context);
    modes.add(new Component.FailureMode(field.key(), model, mode.get(ModelReader.HIDDEN)));
    return model.states();
  }

  private Component component(Grid grid) {
    Bound ages =
        grid.equals(StudyReader.UNKNOWN_GRID) ? Bound.ANY : Bound.between(0, 1e9 * grid.step());
    double initialAge =
        log.attempt(() -> values.get(INITIAL_AGE, Quantity.Kind.TIME, ages)).orElse(0.0);
    List<Job> actions = new ArrayList<>();
    for (Field action : log.attempt(() -> values.all(ACTIONS)).orElse(List.of())) {
      if (action.key().equals(PolicyReader.NO_ACTION)) {
        action.report("\"none\" means no action in a policy. Give this action another name.");
      }
      log.check(() -> actions.add(job(ACTION.read(action), false)));
    }
    Job repair = values.find(ON_FAILURE).map(job -> job(job, true)).orElse(null);
    Values inspection = values.find(INSPECTION).orElse(null);
    if (log.failures() == 0) {
      warnOfStages(initialAge, repair);
    }
    return new Component(
        values.field().key(),
        List.copyOf(modes),
        initialAge,
        inspection == null ? null : job(inspection, false),
        inspection == null ? 0 : inspection.get(MISS_PROBABILITY),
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
        values
            .field(INITIAL_AGE)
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
        values
            .field(ON_FAILURE)
            .warn(
                "no_effect",
                "this repair leaves "
                    + name
                    + " in its state, so once the last stage is over it fails again at once. Add"
                    + " restores_to, or let it renew.");
      }
    }
  }

  private Job job(Values job, boolean corrective) {
    boolean renews = log.attempt(() -> renews(job, corrective)).orElse(false);
    log.check(
        () -> {
          if (job.has(KIJIMA) && !job.has(AGE_FACTOR)) {
            throw job.errorUnlessInDoubt(
                job.field(KIJIMA),
                "\"kijima\" says how age_factor works. Add an age_factor, or remove it.",
                AGE_FACTOR);
          }
        });
    int pool =
        log.attempt(() -> job.has(USES) ? pools.indexOf(job.field(USES), "spare pool") : -1)
            .orElse(-1);
    List<Integer> restoresTo = new ArrayList<>(Collections.nCopies(states.modes().size(), -1));
    for (Field state : job.all(RESTORES_TO)) {
      log.check(
          () ->
              states
                  .find(state.text(), state.at())
                  .forEach(match -> restoresTo.set(match.mode(), match.state())));
    }
    Job.Effect effect =
        new Job.Effect(renews, job.get(AGE_FACTOR), job.get(KIJIMA) == 1, List.copyOf(restoresTo));
    return new Job(
        job.field().key(), job.get(COST), job.get(DURATION), job.get(ONLINE), pool, effect);
  }

  private static boolean renews(Values job, boolean corrective) {
    boolean partial = job.has(AGE_FACTOR) || job.has(RESTORES_TO);
    boolean renews = job.find(RENEWS).orElse(corrective && !partial);
    if (renews && partial) {
      throw job.field(RENEWS)
          .error(
              "a job that renews leaves nothing for age_factor or restores_to to do. Remove them,"
                  + " or write renews: false.");
    }
    return renews;
  }
}
