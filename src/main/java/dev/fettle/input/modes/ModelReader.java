package dev.fettle.input.modes;

import dev.fettle.condition.Grid;
import dev.fettle.failure.Distribution;
import dev.fettle.failure.FailureModel;
import dev.fettle.failure.Hazard;
import dev.fettle.failure.LifeLaw;
import dev.fettle.failure.MultiStateModel;
import dev.fettle.input.key.Either;
import dev.fettle.input.key.Forms;
import dev.fettle.input.key.Key;
import dev.fettle.input.key.Section;
import dev.fettle.input.key.Values;
import dev.fettle.input.key.Variants;
import dev.fettle.input.tree.Bound;
import dev.fettle.input.tree.Field;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;

/** Declares and reads failure modes. Each model brings its own keys and its own reader. */
public final class ModelReader {
  /**
   * What a model may need besides its own keys.
   *
   * @param replacementInterval the age or period at which the policy renews the component, or the
   *     mission if it never does
   */
  public record Context(
      StudyResources resources,
      ConditionReader conditions,
      Grid grid,
      boolean longRun,
      double replacementInterval) {}

  /** A value of the key {@code model}, with its keys and the function that reads them. */
  record Model<T extends FailureModel>(
      String name, Section keys, BiFunction<Values, Context, T> reader) {}

  private static final Section STAGE =
      new Section("Stage", "A stage is one state of a `stages` model.");
  private static final Key<Distribution> LASTS =
      STAGE.add(
          Key.of(
              "lasts",
              Either.of(LawReader.DURATION, LawReader.fixed(Forms.NEVER)),
              "How long the stage lasts. The component fails when the last stage ends."));
  private static final Key<Double> RATE =
      STAGE.add(
          Key.of(
                  "rate",
                  Forms.rate(Bound.NOT_NEGATIVE),
                  "The rate of sudden failures during the stage.")
              .orElse("0"));

  private static final Section STAGES =
      new Section(
          "Model `stages`",
          "The component passes through states, each of which lasts a fixed or random time.");
  private static final Key<List<Field>> STATES =
      STAGES.add(Key.of("states", Forms.named("state", STAGE), "The states, healthiest first."));

  private static final Map<String, Model<? extends Hazard>> HAZARDS = hazards();
  private static final Map<String, Model<?>> MODELS = models();

  private static final Section MODE_KEYS =
      new Section(
          "Failure mode",
          "A failure mode is one way in which a component fails. It takes these keys and those of"
              + " its model.");
  private static final Key<String> MODEL =
      MODE_KEYS.add(
          Key.of(
              "model", Forms.words(MODELS.keySet().toArray(new String[0])), "The failure model."));
  public static final Key<Boolean> HIDDEN =
      MODE_KEYS.add(
          Key.of(
                  "hidden",
                  Forms.FLAG,
                  "Whether a failure stays unnoticed until an inspection, a job or a demand reveals"
                      + " it.")
              .orElse("false"));
  public static final Key<Double> LAST_TESTED =
      MODE_KEYS.add(
          Key.of(
                  "last_tested",
                  Forms.time(Bound.NOT_NEGATIVE),
                  "How long before the start a hidden mode was last tested. It may have failed"
                      + " since. An inspection that sees it and has no first time is due one period"
                      + " after that test.")
              .optional("0, but `advise` infers it"));
  public static final Key<Values> ON_FAILURE =
      MODE_KEYS.add(
          Key.of(
                  "on_failure",
                  JobKeys.REPAIR,
                  "The repair after a failure by this mode, in place of the component's.")
              .optional("the component's repair"));
  public static final Variants MODE = variants(MODE_KEYS, MODEL, MODELS);

  private static final Section BASE_KEYS =
      new Section(
          "Base of a fuzzy mode",
          "A base is a model without states. It takes this key and those of its model.");
  private static final Key<String> BASE_MODEL =
      BASE_KEYS.add(
          Key.of(
              "model", Forms.words(HAZARDS.keySet().toArray(new String[0])), "The failure model."));

  static final Variants BASE = variants(BASE_KEYS, BASE_MODEL, HAZARDS);

  private ModelReader() {}

  /** The models without states, which may also be the base of a fuzzy mode. */
  private static Map<String, Model<? extends Hazard>> hazards() {
    Map<String, Model<? extends Hazard>> all = new LinkedHashMap<>();
    for (LawReader.Law<LifeLaw> law : LawReader.lifeLaws()) {
      all.put(
          law.name(),
          new Model<>(law.name(), law.keys(), (mode, context) -> law.reader().apply(mode)));
    }
    for (Model<Hazard> model : PhysicalModels.all()) {
      all.put(model.name(), model);
    }
    return all;
  }

  private static Map<String, Model<?>> models() {
    Map<String, Model<?>> all = new LinkedHashMap<>(HAZARDS);
    all.put("stages", new Model<>("stages", STAGES, (mode, context) -> stages(mode)));
    all.put("fuzzy", new Model<>("fuzzy", FuzzyReader.KEYS, FuzzyReader::read));
    all.put("gamma_process", new Model<>("gamma_process", WearReader.KEYS, WearReader::read));
    return all;
  }

  private static Variants variants(
      Section common, Key<String> selector, Map<String, ? extends Model<?>> models) {
    Map<String, Section> own = new LinkedHashMap<>();
    for (Model<?> model : models.values()) {
      own.put(model.name(), model.keys());
    }
    return new Variants(common, selector, own);
  }

  /** The model of a failure mode that {@link #MODE} has opened. */
  public static FailureModel read(Values mode, Context context) {
    mode.log().definitions.put(mode.field().path(), mode.field().at());
    return Objects.requireNonNull(MODELS.get(mode.get(MODEL))).reader().apply(mode, context);
  }

  /**
   * The states of a mode that has a mistake, so that references to them can still be checked. This
   * fails if the mistake leaves the states unknown.
   */
  public static List<String> statesOf(Field field, Context context) {
    Values mode = MODE.read(field);
    String model = mode.get(MODEL);
    if (HAZARDS.containsKey(model)) {
      return List.of();
    }
    return switch (model) {
      case "fuzzy" -> FuzzyReader.statesOf(mode, context);
      case "gamma_process" -> WearReader.statesOf(mode);
      default -> stageFields(mode).stream().map(Field::key).toList();
    };
  }

  /** Whether a mode, which may have mistakes, is one of measured wear. */
  public static boolean isMeasured(Field mode) {
    return mode.isMapping()
        && mode.find(MODEL.name()).filter(model -> model.is("gamma_process")).isPresent();
  }

  public static Hazard base(Field field, Context context) {
    for (Field model : field.find(MODEL.name()).stream().toList()) {
      if (MODELS.keySet().stream().anyMatch(name -> model.is(name) && !HAZARDS.containsKey(name))) {
        throw model.error("a base is a model without states, such as weibull or bearing.");
      }
    }
    Values base = BASE.read(field);
    return Objects.requireNonNull(HAZARDS.get(base.get(BASE_MODEL))).reader().apply(base, context);
  }

  private static List<Field> stageFields(Values mode) {
    List<Field> states = mode.get(STATES);
    if (states.isEmpty()) {
      throw mode.field(STATES)
          .error(
              "\"states\" is empty. List the states, healthiest first, each with how long it"
                  + " lasts.");
    }
    return states;
  }

  private static MultiStateModel stages(Values mode) {
    List<MultiStateModel.Stage> stages = new ArrayList<>();
    for (Field state : stageFields(mode)) {
      Values stage = STAGE.read(state);
      stages.add(new MultiStateModel.Stage(state.key(), stage.get(LASTS), stage.get(RATE)));
    }
    return new MultiStateModel(List.copyOf(stages));
  }
}
