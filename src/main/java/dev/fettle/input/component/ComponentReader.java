package dev.fettle.input.component;

import dev.fettle.base.Spelling;
import dev.fettle.failure.FailureModel;
import dev.fettle.input.key.Forms;
import dev.fettle.input.key.Key;
import dev.fettle.input.key.Section;
import dev.fettle.input.key.Values;
import dev.fettle.input.modes.JobKeys;
import dev.fettle.input.modes.ModelReader;
import dev.fettle.input.tree.Bound;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.Quantity;
import dev.fettle.input.tree.ReadLog;
import dev.fettle.model.Component;
import dev.fettle.model.Job;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Declares and reads a component with its failure modes and jobs. */
public final class ComponentReader {
  public static final int MOST_COPIES = 10_000;

  /**
   * What a component has to know of the rest of the study.
   *
   * @param ages the bound on its initial age
   */
  public record Surroundings(Names pools, boolean hasShutdowns, Bound ages) {}

  public static final Section COMPONENT =
      new Section("Component", "A component is a part that fails and is maintained as one.");
  public static final Key<String> LIKE =
      COMPONENT.add(
          Key.of(
                  "like",
                  Forms.name("the name of a component"),
                  "A component to copy. Further keys override those of the original.")
              .optional("not a copy"));
  public static final Key<Integer> COUNT =
      COMPONENT.add(
          Key.of(
                  "count",
                  Forms.whole(1, MOST_COPIES),
                  "The number of independent copies. They share one policy, and reports add them"
                      + " up.")
              .orElse("1")
              .alsoCalled("quantity", "qty", "number", "copies", "units", "amount", "n"));
  private static final Key<List<Field>> FAILURE_MODES =
      COMPONENT.add(
          Key.of(
              "failure_modes",
              Forms.named("failure mode", ModelReader.MODE),
              "The ways in which the component fails."));
  public static final Key<Double> INITIAL_AGE =
      COMPONENT.add(
          Key.of(
                  "initial_age",
                  Forms.time(Bound.NOT_NEGATIVE),
                  "The age at the start of the mission. It is at most a billion steps.")
              .orElse("0"));
  public static final Key<List<Field>> INITIAL_STATE =
      COMPONENT.add(
          Key.of(
                  "initial_state",
                  Forms.list(Forms.name("a state or `mode.state`")),
                  "The state in which it is found at the start. A state's name alone means that"
                      + " state in every mode that has it.")
              .optional("the first state, or what the rules say of its age"));
  private static final Key<Values> INSPECTION =
      COMPONENT.add(
          Key.of(
                  "inspection",
                  JobKeys.INSPECTION,
                  "The component's inspection, if it has just one.")
              .optional("none"));
  private static final Key<List<Field>> INSPECTIONS =
      COMPONENT.add(
          Key.of(
                  "inspections",
                  Forms.named("inspection", JobKeys.INSPECTION),
                  "Several kinds of inspection, which tasks call for by their names.")
              .optional("none"));
  static final Key<List<Field>> ACTIONS =
      COMPONENT.add(
          Key.of(
                  "actions",
                  Forms.named("action", JobKeys.ACTION),
                  "The planned jobs, lightest first. No action may be called `none`.")
              .optional("none"));
  static final Key<Values> ON_FAILURE =
      COMPONENT.add(
          Key.of(
                  "on_failure",
                  JobKeys.REPAIR,
                  "The repair after a failure, unless the mode has its own.")
              .optional("it is not repaired"));

  private final Values values;
  private final ReadLog log;
  private final Surroundings plant;
  private final JobReader jobs;
  private final List<Values> modeValues = new ArrayList<>();
  private final List<Component.FailureMode> modes = new ArrayList<>();
  private final StateNames states;

  private ComponentReader(Values values, ModelReader.Context context, Surroundings plant) {
    this.values = values;
    this.plant = plant;
    log = values.log();
    List<Field> fields = log.attempt(this::modeFields).orElse(List.of());
    List<StateNames.Mode> known = new ArrayList<>();
    for (Field field : fields) {
      log.attempt(() -> addMode(field, context))
          .or(() -> log.attempt(() -> ModelReader.statesOf(field, context)))
          .ifPresent(names -> known.add(new StateNames.Mode(field.key(), names)));
    }
    states = new StateNames(known, !fields.isEmpty() && known.size() == fields.size());
    Names modeNames = new Names(fields.stream().map(Field::key).toList(), !fields.isEmpty());
    List<String> measured =
        fields.stream().filter(ModelReader::isMeasured).map(Field::key).toList();
    jobs = new JobReader(plant, states, modeNames, measured, log);
  }

  /** Reads a component and logs its mistakes. The outline holds the component if there are none. */
  public static ComponentOutline read(
      Field field, ModelReader.Context context, Surroundings plant) {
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
    ComponentReader reader = new ComponentReader(values, context, plant);
    Component component = log.attempt(reader::component).orElse(null);
    if (component != null && log.failures() == before) {
      return ComponentOutline.of(component);
    }
    COMPONENT.check(field);
    return new ComponentOutline(
        field.key(), Names.under(values, ACTIONS), reader.states, reader.inspectionNames(), null);
  }

  /**
   * The number of copies; 0 if that is not known, because of a mistake which {@link #read} logs.
   */
  public static int countOf(Field component) {
    if (!component.isMapping() || COUNT.synonyms().stream().anyMatch(component::has)) {
      return 0;
    }
    Optional<Field> count = component.find(COUNT.name());
    return count.isEmpty()
        ? 1
        : component.log().attempt(() -> COUNT.form().read(count.get())).orElse(0);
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
    modeValues.add(mode);
    return model.states();
  }

  private Names inspectionNames() {
    Names named = Names.under(values, INSPECTIONS);
    List<String> names = new ArrayList<>(named.names());
    if (values.field().has(INSPECTION.name())) {
      names.add(0, INSPECTION.name());
    }
    return new Names(names, named.complete() && !values.isInDoubt(INSPECTION));
  }

  private Component component() {
    double initialAge =
        log.attempt(() -> values.get(INITIAL_AGE, Quantity.Kind.TIME, plant.ages())).orElse(0.0);
    List<Job> actions = new ArrayList<>();
    for (Field action : log.attempt(() -> values.all(ACTIONS)).orElse(List.of())) {
      if (action.key().equals(PolicyReader.NO_ACTION)) {
        action.report("\"none\" means no action in a policy. Give this action another name.");
      }
      log.check(() -> actions.add(jobs.action(JobKeys.ACTION.read(action))));
    }
    List<Integer> found =
        log.attempt(() -> states.ofEachMode(values.all(INITIAL_STATE)))
            .orElse(states.ofEachMode(List.of()));
    for (int m = 0; m < modes.size(); m++) {
      Component.FailureMode mode = modes.get(m);
      Values keys = modeValues.get(m);
      Job own =
          log.attempt(() -> keys.find(ModelReader.ON_FAILURE).map(jobs::repair))
              .flatMap(job -> job)
              .orElse(null);
      modes.set(
          m,
          new Component.FailureMode(
              mode.name(),
              mode.model(),
              mode.hidden(),
              own,
              found.get(m),
              log.attempt(() -> lastTested(keys)).orElse(Double.NaN)));
    }
    Job repair = values.find(ON_FAILURE).map(jobs::repair).orElse(null);
    Component component =
        new Component(
            values.field().key(),
            values.get(COUNT),
            List.copyOf(modes),
            initialAge,
            inspections(),
            List.copyOf(actions),
            repair);
    if (log.failures() == 0) {
      new ModeWarnings(values, modeValues, modes).log(component);
    }
    return component;
  }

  private static double lastTested(Values mode) {
    if (mode.has(ModelReader.LAST_TESTED) && !mode.get(ModelReader.HIDDEN)) {
      throw mode.field(ModelReader.LAST_TESTED)
          .error(
              "only a hidden mode can have failed unseen since its last test. Add hidden: true, or"
                  + " remove last_tested.");
    }
    return mode.find(ModelReader.LAST_TESTED).orElse(Double.NaN);
  }

  private List<Component.Inspection> inspections() {
    List<Component.Inspection> inspections = new ArrayList<>();
    log.check(() -> values.find(INSPECTION).map(jobs::inspection).ifPresent(inspections::add));
    for (Field named : values.all(INSPECTIONS)) {
      if (named.key().equals(PolicyReader.NO_ACTION)
          || values.field().orEmpty(ACTIONS.name()).has(named.key())
          || (named.key().equals(INSPECTION.name()) && values.has(INSPECTION))) {
        named.report(
            "a task could not tell this inspection from another job called "
                + Spelling.quote(named.key())
                + ". Give it another name.");
      }
      log.check(() -> inspections.add(jobs.inspection(JobKeys.INSPECTION.read(named))));
    }
    return List.copyOf(inspections);
  }
}
