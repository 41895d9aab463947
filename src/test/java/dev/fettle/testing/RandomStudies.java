package dev.fettle.testing;

import static dev.fettle.testing.Dice.map;

import dev.fettle.input.StudyFile;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes a random study that may use anything in the model, with its rules and its record. */
public final class RandomStudies {
  private final Dice dice;
  private final RandomModes modes;
  private final RandomPlans plans;
  private final RandomDependence dependence;
  private final StringBuilder components = new StringBuilder();
  private final StringBuilder policy = new StringBuilder();

  public final String yaml;

  public RandomStudies(long seed) {
    this(seed, new Dice(~seed).below(5));
  }

  private RandomStudies(long seed, int quarters) {
    dice = new Dice(seed);
    modes = new RandomModes(dice, quarters);
    dependence = new RandomDependence(dice, quarters);
    plans = new RandomPlans(new Dice(seed ^ 0x5555555555555555L), quarters);
    int count = 1 + dice.below(4);
    IntStream.range(0, count).forEach(c -> addComponent("c" + c));
    yaml =
        "mission: 4000\nstep: "
            + dice.pick("50", "100")
            + "\ndowntime_cost: 7\noutage_cost: 30\ndiscount_rate: "
            + dice.pick("0", "0.3")
            + "\n"
            + "conditions: {load: {file: load.csv, column: load, repeat: true}, heat: {file:"
            + " load.csv, column: load, repeat: true, scale: 3, offset: 30}, duty: {file: load.csv,"
            + " column: load, repeat: true, scale: 0.25}}\n"
            + plans.calendar()
            + crews()
            + "spares: "
            + map(
                "kit: {stock: "
                    + dice.below(3)
                    + ", lead_time: "
                    + dice.duration()
                    + ", holding_cost: 400"
                    + plans.orders()
                    + "}",
                plans.secondPool())
            + "\ncomponents:\n"
            + components
            + "system: "
            + system(count)
            + "\npolicies:\n  p:\n"
            + policy;
  }

  /**
   * The study of this seed with the basic models, and none of the features of {@link RandomPlans}
   * and {@link RandomDependence}.
   */
  public static RandomStudies basic(long seed) {
    return new RandomStudies(seed, 0);
  }

  public StudyFile load() {
    return load(yaml);
  }

  /** Loads a changed text of the study, beside its files. */
  public StudyFile load(String text) {
    return Studies.load(text, modes.files.toArray(String[]::new));
  }

  private String crews() {
    String crews = map(dice.pick("", "count: 1, cost: 100", "count: 2"), plans.hours());
    return crews.equals("{}") ? "" : "crews: " + crews + "\n";
  }

  private void addComponent(String name) {
    List<String> models = Stream.generate(modes::mode).limit(1 + dice.below(2)).toList();
    List<Integer> withStates =
        IntStream.range(0, models.size())
            .filter(m -> models.get(m).matches("model: (fuzzy|stages|gamma_process).*"))
            .boxed()
            .toList();
    boolean states = !withStates.isEmpty();
    String restores = states ? dice.pick("restores_to: s0", "restores_to: s1") : "";
    String partial = dice.pick("age_factor: 0.5", "age_factor: 0.5, kijima: 1", "age_factor: 1");
    String partialRepair = partial + (states ? ", " + restores : "");
    String initialAge = dice.maybe("initial_age: 750");
    List<String> sights = List.of(sight(models, withStates), sight(models, withStates));
    String look =
        map(
            "cost: 3",
            "duration: " + dice.duration(),
            dice.maybe("miss_probability: 0.3"),
            dice.maybe("online: true"),
            sights.get(0),
            plans.uses(""),
            plans.waits());
    boolean hasTasks = plans.hasTasks();
    boolean hasShortKeys = !hasTasks || plans.mixes();
    int copies = plans.copies();
    dependence.addComponent(copies);
    String component =
        map(
            copies > 1 ? "count: " + copies : "",
            "failure_modes: "
                + map(
                    IntStream.range(0, models.size())
                        .mapToObj(
                            m ->
                                "m"
                                    + m
                                    + ": {"
                                    + models.get(m)
                                    + plans.repairOfMode(partialRepair)
                                    + "}")
                        .toArray(String[]::new)),
            initialAge,
            states ? modes.initialState() : "",
            hasShortKeys
                ? "inspection: " + look
                : "inspections: {look: "
                    + look
                    + ", probe: "
                    + plans.job(11, sights.get(1), plans.online())
                    + "}",
            actions(partial, restores),
            dice.below(12) == 0
                ? ""
                : "on_failure: "
                    + map(
                        "cost: 503",
                        "duration: " + dice.duration(),
                        plans.uses(dice.maybe("uses: kit")),
                        dice.maybe(partialRepair),
                        plans.waits()));
    List<String> inspections = hasShortKeys ? List.of("inspection") : List.of("look", "probe");
    List<String> seeingStates = new ArrayList<>();
    for (int i = 0; i < inspections.size(); i++) {
      String sight = sights.get(i);
      if (withStates.stream().anyMatch(m -> sees(sight, m))) {
        seeingStates.add(inspections.get(i));
      }
    }
    boolean kijima = component.contains("kijima");
    components.append("  " + name + ": " + component + "\n");
    policy.append(
        "    "
            + name
            + ": "
            + map(
                hasTasks ? plans.tasks(inspections, seeingStates, kijima) : "",
                hasShortKeys ? shortKeys(!seeingStates.isEmpty(), kijima) : "")
            + "\n");
  }

  private static boolean sees(String sight, int mode) {
    return !sight.contains("finds") || sight.contains("m" + mode);
  }

  private String sight(List<String> models, List<Integer> withStates) {
    String sight = plans.sight(models.size(), withStates);
    String error =
        modes.measurementError(
            withStates.stream()
                .anyMatch(m -> sees(sight, m) && models.get(m).contains("gamma_process")));
    return sight + (sight.isEmpty() || error.isEmpty() ? "" : ", ") + error;
  }

  private String actions(String partial, String restores) {
    return "actions: {fix: "
        + map(
            "cost: 17",
            "duration: " + dice.duration(),
            dice.maybe(partial),
            dice.maybe(restores),
            dice.maybe("online: true"),
            plans.uses(""),
            plans.waits())
        + ", swap: "
        + map(
            "cost: 101",
            "duration: " + dice.duration(),
            "renews: true",
            plans.uses(dice.maybe("uses: kit")),
            dice.maybe("online: true"),
            plans.waits())
        + "}";
  }

  /** Kijima I at an age limit never ends, and is tested apart. */
  private String shortKeys(boolean states, boolean kijima) {
    String inspections =
        "inspect_every: "
            + dice.pick("250", "400", "730")
            + dice.maybe(", first_inspection: " + dice.pick("0", "125", "900"))
            + dice.maybe(", inspection_clock: service")
            + (states
                ? ", when_found: {s1: "
                    + dice.pick("fix", "swap", "none")
                    + ", s2: swap}"
                    + dice.maybe(
                        ", then_inspect_every: " + dice.pick("{s1: 100}", "{s0: 1000, s1: 100}"))
                : "");
    String keys =
        map(
            dice.pick("", inspections, inspections),
            dice.maybe(
                "at_age: {age: "
                    + dice.pick("500", "800")
                    + ", do: "
                    + (kijima ? "swap" : dice.pick("fix", "swap"))
                    + "}"),
            dice.maybe(
                "every: {period: "
                    + dice.pick("800", "1000")
                    + ", do: "
                    + dice.pick("fix", "swap")
                    + "}"),
            dice.maybe(
                "on_opportunity: {min_age: "
                    + dice.pick("0", "300")
                    + ", do: "
                    + dice.pick("fix", "swap")
                    + "}"));
    return keys.substring(1, keys.length() - 1);
  }

  private String system(int count) {
    String all =
        IntStream.range(0, count)
            .mapToObj(c -> "c" + c)
            .collect(Collectors.joining(", ", "[", "]"));
    String standby =
        "{standby: {of: "
            + all
            + ", need: "
            + (1 + dice.below(Math.max(1, count - 1)))
            + ", dormancy: "
            + dice.pick("0", "0.25", "1")
            + ", switch_failure: "
            + dice.pick("0", "0.2")
            + "}}";
    String tree =
        count < 3
            ? "{all: " + all + "}"
            : "{any: [{all: [c0, c1]}, {in_order: [{any: [c0, c1]}, c2]}]}";
    return map(
        plans.top(
            count,
            dice.pick(
                "{any: " + all + "}",
                "{at_least: {count: " + (1 + count / 2) + ", of: " + all + "}}",
                "{in_order: " + all + "}",
                tree,
                standby,
                standby)),
        dice.maybe("while_down: stop"),
        count > 1 ? dice.maybe("trips: {c0: [c" + (count - 1) + "]}") : "",
        dependence.commonCauses(),
        dependence.sharedLoads());
  }
}
