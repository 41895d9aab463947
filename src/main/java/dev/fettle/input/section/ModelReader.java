package dev.fettle.input.section;

import dev.fettle.base.Units;
import dev.fettle.condition.Grid;
import dev.fettle.failure.Distribution;
import dev.fettle.failure.FailureModel;
import dev.fettle.failure.Hazard;
import dev.fettle.failure.MultiStateModel;
import dev.fettle.input.tree.Bound;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.Quantity.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * Reads failure models. A new one needs a class in {@code hazard} and a line in {@link #MODELS}.
 */
final class ModelReader {
  /**
   * What a model may need besides its own keys.
   *
   * @param replacementInterval the age or period at which the policy renews the component, else the
   *     mission
   */
  record Context(
      StudyResources library, ConditionReader conditions, Grid grid, double replacementInterval) {}

  private record Entry(
      String name, List<String> keys, BiFunction<Field, Context, FailureModel> reader) {}

  private static final List<Entry> MODELS =
      List.of(
          new Entry(
              "exponential",
              List.of("rate", "mean"),
              (f, c) -> LawReader.exponential(f, Kind.TIME, Bound.NOT_NEGATIVE)),
          new Entry(
              "weibull",
              List.of("scale", "shape", "location"),
              (f, c) -> LawReader.weibull(f, Kind.TIME)),
          new Entry(
              "lognormal",
              List.of("mean", "sd", "median", "sigma"),
              (f, c) -> LawReader.lognormal(f, Kind.TIME)),
          new Entry("gamma", List.of("shape", "scale"), (f, c) -> LawReader.gamma(f, Kind.TIME)),
          new Entry(
              "chalabi",
              List.of("rate", "alpha", "beta", "location"),
              (f, c) -> LawReader.chalabi(f)),
          new Entry(
              "mil_217_motor", PhysicsReader.MOTOR, (f, c) -> new PhysicsReader(f, c).motor()),
          new Entry("bearing", PhysicsReader.BEARING, (f, c) -> new PhysicsReader(f, c).bearing()),
          new Entry(
              "insulation",
              PhysicsReader.INSULATION,
              (f, c) -> new PhysicsReader(f, c).insulation()),
          new Entry(
              "operating_factors",
              PhysicsReader.OPERATING,
              (f, c) -> new PhysicsReader(f, c).operatingFactors()),
          new Entry("stages", List.of("states"), (f, c) -> stages(f.get("states"))),
          new Entry("fuzzy", FuzzyReader.KEYS, FuzzyReader::read));

  private ModelReader() {}

  /** The model of a failure mode, which may also say {@code hidden}. */
  static FailureModel mode(Field field, Context context) {
    return read(field, context, List.of("model", "hidden"));
  }

  /** The base of a fuzzy mode. */
  static Hazard base(Field field, Context context) {
    boolean hasStates =
        field.find("model").filter(model -> model.is("fuzzy") || model.is("stages")).isPresent();
    if (!hasStates && read(field, context, List.of("model")) instanceof Hazard hazard) {
      return hazard;
    }
    throw field.get("model").error("a base is a model without states, such as weibull or bearing.");
  }

  private static FailureModel read(Field field, Context context, List<String> common) {
    if (!field.has("model")) {
      field.allow(
          Stream.concat(common.stream(), MODELS.stream().flatMap(entry -> entry.keys().stream()))
              .distinct()
              .toArray(String[]::new));
    }
    Entry entry =
        MODELS.get(field.get("model").indexIn(MODELS.stream().map(Entry::name).toList(), "model"));
    return entry
        .reader()
        .apply(
            field.allow(
                Stream.concat(common.stream(), entry.keys().stream()).toArray(String[]::new)),
            context);
  }

  private static MultiStateModel stages(Field states) {
    List<MultiStateModel.Stage> stages = new ArrayList<>();
    for (Field state : states.entries()) {
      Field lasts = state.allow("lasts", "rate").get("lasts");
      stages.add(
          new MultiStateModel.Stage(
              state.key(),
              lasts.is("never") ? new Distribution.Fixed(Units.NEVER) : LawReader.time(lasts),
              state.find("rate").map(rate -> rate.rate(Bound.NOT_NEGATIVE)).orElse(0.0)));
    }
    if (stages.isEmpty()) {
      throw states.error(
          "\"states\" is empty. List the states, healthiest first, each with how long it lasts.");
    }
    return new MultiStateModel(List.copyOf(stages));
  }
}
