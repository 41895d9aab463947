package dev.fettle.simulation;

import static dev.fettle.simulation.AgainstSteppedSimulatorTest.assertClose;
import static dev.fettle.simulation.AgainstSteppedSimulatorTest.quantities;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fettle.result.figures.Estimated;
import dev.fettle.result.figures.Figure;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.testing.RandomStudies;
import dev.fettle.testing.Studies;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** A plan that can be written in two ways gives the same figures in both. */
class SamePlanTwoWaysTest {
  /** Each short key, and the task that it stands for. */
  private static final List<List<String>> TASKS =
      List.of(
          List.of("at_age: \\{age: (\\S+), (do: \\w+)}", "a: {at_age: $1, $2}"),
          List.of("every: \\{period: (\\S+), (do: \\w+)}", "b: {every: $1, $2}"),
          List.of(
              "(?<!then_)inspect_every(: .*?)(?=, at_age|, every|, on_opp|}$)",
              "c: {do: inspection, every$1}"),
          List.of(
              "on_opportunity: \\{min_age: (\\S+), (do: \\w+)}", "d: {on_opportunity: $1, $2}"));

  /** The two differ at a tie, and where an action that does not renew meets a hidden failure. */
  @Property(tries = 100, seed = "21")
  void shortKeysAreNamedTasks(@ForAll long seed, @ForAll boolean keepsHiddenModes) {
    RandomStudies random = new RandomStudies(seed);
    String plant =
        withoutSharedLoads(random.yaml)
            .replaceFirst(", common_causes: .*", "}")
            .replaceAll("count: \\d, (?=failure)|initial_age: 750, ", "")
            .replace("duration: 0", "duration: 0.77");
    String withShortKeys =
        keepsHiddenModes
            ? withShortPlans(plant, plan -> withoutTies(plan).replace("fix", "swap"))
            : withShortPlans(plant.replace(", hidden: true", ""), SamePlanTwoWaysTest::withoutTies);
    String withTasks = withShortPlans(withShortKeys, SamePlanTwoWaysTest::asTasks);
    Assume.that(!withTasks.equals(withShortKeys));
    assertClose(
        quantities(Studies.evaluate(random.load(withTasks), 10)),
        quantities(Studies.evaluate(random.load(withShortKeys), 10)),
        withTasks);
  }

  /** A shared load has a pace for each copy, so it does not fit a changed count. */
  private static String withoutSharedLoads(String study) {
    return study.replaceFirst(", shared_loads: .*", "}");
  }

  /** Changes the lines of the policy that have only short keys. */
  private static String withShortPlans(String study, UnaryOperator<String> change) {
    return Pattern.compile("(?m)^    c\\d: \\{(?!tasks|}).*$")
        .matcher(study)
        .replaceAll(plan -> change.apply(plan.group()));
  }

  /** Gives each time a fraction of its own. */
  private static String withoutTies(String plan) {
    return Pattern.compile(": \\d+")
        .matcher(plan)
        .replaceAll(time -> time.group() + "." + (1000 + 37 * time.start()) + plan.charAt(5) + "1");
  }

  private static String asTasks(String plan) {
    List<String> tasks = new ArrayList<>();
    for (List<String> way : TASKS) {
      Matcher keys = Pattern.compile(way.get(0)).matcher(plan);
      if (keys.find()) {
        tasks.add(keys.group().replaceAll(way.get(0).replace("}$)", "$)"), way.get(1)));
      }
    }
    return plan.substring(0, 8)
        + "{tasks: {"
        + String.join(", ", tasks).replace("first_inspection", "first")
        + "}}";
  }

  /** The copies draw other random numbers than the pasted components, so only the means agree. */
  @Property(tries = 20, seed = "22")
  void aCountIsSoManyPastedComponents(@ForAll long seed) {
    RandomStudies random = new RandomStudies(seed);
    String single = withoutSharedLoads(random.yaml).replaceFirst("c0: \\{count: \\d, ", "c0: {");
    String counted = single.replaceFirst("c0: \\{", "c0: {count: 3, ");
    String pasted =
        single
            .replaceAll("(?m)^( +)c0(: .*\\n)", "$1x$2$1y$2$1z$2")
            .replaceAll("c0(: (\\d+%|\\[c\\d]))", "x$1, y$1, z$1")
            .replace("c0", "x, y, z");
    PolicyResult copies = Studies.evaluate(random.load(counted), 300);
    PolicyResult components = Studies.evaluate(random.load(pasted), 300);
    for (Figure figure : Figure.ALL) {
      Estimated one = copies.figure(figure);
      Estimated other = components.figure(figure);
      double error = Math.hypot(one.standardError(), other.standardError());
      assertThat(one.mean())
          .as(figure + " of\n" + counted)
          .isCloseTo(other.mean(), within(4 * error + 1e-9 * (1 + other.mean())));
    }
  }
}
