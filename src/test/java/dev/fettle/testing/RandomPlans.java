package dev.fettle.testing;

import static dev.fettle.testing.Dice.map;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Writes the parts of a random study that say how work is planned. Each study has its own choice of
 * features, so that they come both alone and together. The times are such that they often coincide.
 */
final class RandomPlans {
  enum Feature {
    TASKS,
    FINDS,
    FALSE_ALARMS,
    REPAIRS_OF_MODES,
    COPIES,
    DELAYS,
    SHUTDOWNS,
    SHIFTS,
    ORDERS,
    OUTPUT
  }

  private final Dice dice;
  private final Set<Feature> features = EnumSet.noneOf(Feature.class);

  /** Each feature is used with a chance of so many in four. */
  RandomPlans(Dice dice, int quarters) {
    this.dice = dice;
    for (Feature feature : Feature.values()) {
      if (dice.below(4) < quarters) {
        features.add(feature);
      }
    }
  }

  private String with(Feature feature, String... options) {
    return features.contains(feature) ? dice.pick(options) : "";
  }

  String calendar() {
    String lasts = "lasts: " + dice.pick("0", "25", "100", "150");
    String cost = dice.maybe("cost: 61");
    String first = dice.maybe("first: " + dice.pick("0", "250", "1500"));
    return with(Feature.SHIFTS, "", "start: 2027-03-06\n", "start: 2027-03-03 08:00\n")
        + with(
            Feature.SHUTDOWNS,
            "shutdowns: "
                + map("every: " + dice.pick("500", "672", "800"), first, lasts, cost)
                + "\n",
            "shutdowns: " + map("every: 1000", first, lasts, cost) + "\n",
            "shutdowns: "
                + map("at: [400, 1000, {at: 2400, lasts: 50}, 3900]", lasts, cost)
                + "\n");
  }

  String hours() {
    String hours =
        dice.pick(
            "{days: [mon, tue, wed, thu, fri], from: '08:00', to: '16:00'}",
            "{days: [mon, tue, wed, thu, fri]}",
            "{from: '06:00', to: '22:00'}",
            "{days: [tue, wed, fri, sun], from: '16:00', to: '08:00'}");
    String delay = dice.pick("0", "2", "25", "{exponential: {mean: 6}}");
    return with(
        Feature.SHIFTS,
        "hours: " + hours,
        "hours: " + hours + ", call_out: {cost: 211, delay: " + delay + "}");
  }

  String orders() {
    return with(Feature.ORDERS, ", order_cost: 13", ", order_quantity: 3, order_cost: 13");
  }

  String secondPool() {
    return with(
        Feature.ORDERS,
        "seal: "
            + map(
                "stock: " + dice.below(4),
                "lead_time: " + dice.duration(),
                dice.maybe("order_quantity: 2"),
                "order_cost: 5, holding_cost: 90"));
  }

  /** The spares of a job, in place of those that it would otherwise use. */
  String uses(String otherwise) {
    String more =
        with(
            Feature.ORDERS,
            "",
            "",
            "uses: [kit, seal]",
            "uses: {seal: 3, kit: 1}",
            "uses: {seal: 2}");
    return more.isEmpty() ? otherwise : more;
  }

  String waits() {
    String delay =
        with(Feature.DELAYS, "", "", "delay: 100", "delay: 500", "delay: " + dice.duration());
    String shutdown = with(Feature.SHUTDOWNS, "", "", "", "waits_for: shutdown");
    return delay + (delay.isEmpty() || shutdown.isEmpty() ? "" : ", ") + shutdown;
  }

  /** What an inspection sees. {@code withStates} lists the modes that have states. */
  String sight(int modes, List<Integer> withStates) {
    int mode = dice.below(modes);
    String finds = with(Feature.FINDS, "", "finds: [m" + mode + "]");
    boolean seesStates = finds.isEmpty() ? !withStates.isEmpty() : withStates.contains(mode);
    String alarm = seesStates ? with(Feature.FALSE_ALARMS, "false_alarm: 0.3") : "";
    return finds + (finds.isEmpty() || alarm.isEmpty() ? "" : ", ") + alarm;
  }

  /** The keys of a further job. */
  String job(int cost, String... more) {
    List<String> keys =
        new ArrayList<>(
            List.of("cost: " + cost, "duration: " + dice.duration(), uses(""), waits()));
    keys.addAll(List.of(more));
    return map(keys.toArray(String[]::new));
  }

  String repairOfMode(String partial) {
    String repair = ", on_failure: " + job(907, dice.maybe(partial));
    return with(Feature.REPAIRS_OF_MODES, "", repair);
  }

  int copies() {
    return features.contains(Feature.COPIES) ? 1 + dice.below(3) : 1;
  }

  boolean hasTasks() {
    return features.contains(Feature.TASKS) && dice.below(4) > 0;
  }

  String online() {
    return dice.maybe("online: true");
  }

  /** Whether a component with tasks keeps its short keys too. */
  boolean mixes() {
    return dice.below(3) == 0;
  }

  /**
   * Tasks for some inspections, and for the actions "fix" and "swap". Kijima I at an age limit
   * never ends, and is tested apart.
   */
  String tasks(List<String> inspections, List<String> seeingStates, boolean kijima) {
    return "tasks: "
        + map(
            IntStream.range(0, 1 + dice.below(4))
                .mapToObj(t -> "t" + t + ": " + task(inspections, seeingStates, kijima))
                .toArray(String[]::new));
  }

  private String task(List<String> inspections, List<String> seeingStates, boolean kijima) {
    String every =
        "every: "
            + dice.pick("250", "336", "500", "1000")
            + dice.maybe(", first: " + dice.pick("0", "100", "1200"))
            + dice.maybe(", inspection_clock: service");
    String when =
        dice.pick(
            every,
            every,
            every,
            "first: " + dice.pick("0", "1000"),
            "at_age: 500",
            "at_age: " + dice.pick("500", "800"),
            "on_opportunity: " + dice.pick("true", "300"));
    boolean loops = kijima && when.startsWith("at_age");
    if (dice.below(2) == 0) {
      return map("do: " + (loops ? "swap" : dice.pick("fix", "swap")), when);
    }
    String inspection = inspections.get(dice.below(inspections.size()));
    boolean responds = seeingStates.contains(inspection);
    return map(
        "do: " + inspection,
        when,
        responds
            ? "when_found: {s1: "
                + (loops ? "swap" : dice.pick("fix", "swap", "none"))
                + ", s2: swap}"
            : "",
        responds && when.startsWith("every")
            ? dice.maybe("then_inspect_every: " + dice.pick("{s1: 100}", "{s0: 1000, s1: 100}"))
            : "");
  }

  /** The system as a key: its output in terms of components and a gate, or else that gate. */
  String top(int components, String gate) {
    String last = "c" + (components - 1);
    String shares =
        map(
            IntStream.range(0, components)
                .mapToObj(c -> "c" + c + ": " + dice.pick("40%", "60%", "100%"))
                .toArray(String[]::new));
    String output =
        with(
            Feature.OUTPUT,
            "{parallel: " + shares + "}",
            "{series: [" + gate + ", {parallel: " + shares + "}]}",
            "{series: [{parallel: [{share: 0.5, any: [c0]}, {share: 0.5, series: ["
                + gate
                + "]}]}, {parallel: "
                + shares
                + "}]}",
            "{parallel: [{share: 0.7, parallel: "
                + shares
                + "}, {share: 0.6, series: ["
                + last
                + ", "
                + gate
                + "]}]}");
    return output.isEmpty() ? "down_when: " + gate : "output: " + output;
  }
}
