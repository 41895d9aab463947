package dev.fettle.input.section;

import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.base.words.TimeWords;
import dev.fettle.condition.Grid;
import dev.fettle.input.component.ComponentReader;
import dev.fettle.input.component.PolicyReader;
import dev.fettle.input.key.Either;
import dev.fettle.input.key.Form;
import dev.fettle.input.key.Forms;
import dev.fettle.input.key.Key;
import dev.fettle.input.key.Section;
import dev.fettle.input.key.Values;
import dev.fettle.input.modes.ConditionReader;
import dev.fettle.input.modes.LawReader;
import dev.fettle.input.plant.CrewReader;
import dev.fettle.input.plant.MissionStart;
import dev.fettle.input.plant.ShutdownReader;
import dev.fettle.input.plant.SpareReader;
import dev.fettle.input.plant.SystemKeys;
import dev.fettle.input.tree.Bound;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.Quantity;
import dev.fettle.model.LongRun;
import dev.fettle.model.Setup;
import dev.fettle.model.Shutdowns;
import dev.fettle.model.TimeScales;
import dev.fettle.model.study.SearchSpace;
import dev.fettle.model.study.Study;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Declares the keys at the top of a study, and reads those that no other reader is for. */
public final class StudyReader {
  /** The newest version of the study format. */
  public static final int FORMAT = 1;

  public static final int MOST_HISTORIES = 1_000_000_000;

  /** A mission that is not given a step is cut into this many. */
  private static final int DEFAULT_STEPS = 1000;

  private static final int USUAL_SCENARIOS = 100;

  private static final double SHORTEST_MISSION = 1e-6;

  /** The mission of a plant that runs on for ever. */
  static final String LONG_RUN = "long_run";

  /** Stands in for a mission that has a mistake. It is so short that every record covers it. */
  static final Grid UNKNOWN_GRID = new Grid(SHORTEST_MISSION, SHORTEST_MISSION);

  public static final Section STUDY =
      new Section("Study", "These keys stand at the top of the file.");
  public static final Key<Integer> VERSION =
      STUDY.add(
          Key.of(
                  "version",
                  Forms.whole(1, Integer.MAX_VALUE),
                  "The version of the study format. This Fettle reads up to version "
                      + FORMAT
                      + ".")
              .orElse(String.valueOf(FORMAT))
              .onePer(Key.Scope.STUDY));
  public static final Key<String> NAME =
      STUDY.add(
          Key.of("name", Forms.TEXT, "The title of the study in reports.")
              .optional("the file's name")
              .onePer(Key.Scope.STUDY));
  static final Key<Double> MISSION =
      STUDY.add(
          Key.of(
                  "mission",
                  Either.of(
                      Forms.time(Bound.between(SHORTEST_MISSION, 1e12)),
                      Forms.word(LONG_RUN, Units.NEVER)),
                  "The time over which costs and downtime are counted. With `long_run` the plant"
                      + " runs on for ever, and the figures are those of an average year.")
              .onePer(Key.Scope.POLICY));
  static final Key<MissionStart> START =
      STUDY.add(
          Key.of(
                  "start",
                  MissionStart.FORM,
                  "When the mission starts, as in `2027-03-01`. It places the crews' hours, and"
                      + " shutdowns that are given as dates.")
              .optional("a Monday at 00:00"));
  private static final Key<Double> STEP =
      STUDY.add(
          Key.of(
                  "step",
                  Forms.time(Bound.POSITIVE),
                  "How often the fuzzy rules are read. Jobs and failures keep their exact times.")
              .optional(
                  "mission / "
                      + DEFAULT_STEPS
                      + " or, in a long run, a round time that suits the rules")
              .onePer(Key.Scope.POLICY));
  private static final Key<Integer> HISTORIES =
      STUDY.add(
          Key.of(
                  "histories",
                  Forms.whole(1, MOST_HISTORIES),
                  "How many times the mission is simulated. More histories give narrower confidence"
                      + " intervals.")
              .orElse("10000")
              .onePer(Key.Scope.STUDY));
  private static final Key<Long> SEED =
      STUDY.add(
          Key.of(
                  "seed",
                  new Form.Amount(Quantity.Kind.WHOLE, Bound.ANY).readBy(StudyReader::seed),
                  "The start of the random numbers. The same seed gives the same results.")
              .orElse("1")
              .onePer(Key.Scope.STUDY));
  private static final Key<String> CURRENCY =
      STUDY.add(
          Key.of("currency", Forms.TEXT, "The label of all amounts of money, such as EUR.")
              .optional("no label")
              .onePer(Key.Scope.STUDY));
  private static final Key<Double> DOWNTIME_COST =
      STUDY.add(
          Key.of("downtime_cost", Forms.MONEY, "The cost of each hour that the system is down.")
              .orElse("0"));
  private static final Key<Double> OUTAGE_COST =
      STUDY.add(
          Key.of("outage_cost", Forms.MONEY, "The cost of each time that the system goes down.")
              .orElse("0"));
  private static final Key<Double> DISCOUNT_RATE =
      STUDY.add(
          Key.of(
                  "discount_rate",
                  Forms.number(
                      new Bound(
                          "a share per year from 0 to 1, such as 0.05", x -> x >= 0 && x <= 1)),
                  "The rate at which later costs are discounted. 0.04 is 4% a year.")
              .orElse("0"));
  private static final Key<Integer> SCENARIOS =
      STUDY.add(
          Key.of(
                  "scenarios",
                  Forms.whole(2, Study.MOST_SCENARIOS),
                  "How many times the uncertain values and random conditions are drawn. It has no"
                      + " effect if there are none.")
              .optional(USUAL_SCENARIOS + ", or one for each row of a `scenario_table`")
              .onePer(Key.Scope.STUDY));
  static final Key<List<Field>> CONDITIONS =
      STUDY.add(
          Key.of(
                  "conditions",
                  Forms.named("condition", ConditionReader.CONDITION),
                  "The operating conditions that failure models read, such as a temperature or a"
                      + " load. One that only rules read may be the name of a term, such as"
                      + " `high`.")
              .optional("none"));
  public static final Key<List<Field>> COMPONENTS =
      STUDY.add(
          Key.of(
              "components",
              Forms.named("component", ComponentReader.COMPONENT.checkedByReader()),
              "The parts that fail and are maintained."));
  private static final Key<Values> CREWS =
      STUDY.add(
          Key.of("crews", CrewReader.CREWS, "The people who do the jobs.")
              .optional("no job waits for a crew"));
  static final Key<List<Field>> SPARES =
      STUDY.add(
          Key.of(
                  "spares",
                  Forms.named("spare pool", SpareReader.POOL),
                  "The stocks of spare parts.")
              .optional("none"));
  static final Key<Field> SHUTDOWNS =
      STUDY.add(
          Key.of("shutdowns", ShutdownReader.FORM, "The planned stops of the whole plant.")
              .optional("none"));
  static final Key<Values> SYSTEM =
      STUDY.add(
          Key.of("system", SystemKeys.SYSTEM, "How the components make up the system.")
              .optional("the system is down when any component is"));
  public static final Key<List<Field>> POLICIES =
      STUDY.add(
          Key.of(
                  "policies",
                  Forms.named("policy", PolicyReader.POLICY),
                  "The maintenance policies to compare.")
              .optional("one policy, `run_to_failure`"));
  public static final Key<Field> SEARCH =
      STUDY.add(
          Key.of(
                  "search",
                  SearchReader.SEARCH.checkedByReader(),
                  "What `fettle optimise` may change.")
              .optional("no search")
              .onePer(Key.Scope.STUDY));
  public static final Key<List<Field>> UNCERTAIN =
      STUDY.add(
          Key.of(
                  "uncertain",
                  Forms.dotted("path", LawReader.TIMES.section().checkedByReader()),
                  "The values that are known only by a distribution. Each scenario draws them"
                      + " once.")
              .optional("none")
              .onePer(Key.Scope.STUDY));

  static final Key<List<Field>> SCENARIO_TABLE =
      STUDY.add(
          Key.of(
                  "scenario_table",
                  ScenarioTable.FORM,
                  "One or more tables from whose rows the scenarios take their values. `fettle"
                      + " calibrate` and `fettle fit` write such a table.")
              .optional("none")
              .onePer(Key.Scope.STUDY));

  static {
    STUDY.add(
        Key.of(
                "$schema",
                Forms.ANY,
                "The path of the JSON schema, for editors. Fettle does not read it.")
            .optional("none")
            .onePer(Key.Scope.STUDY));
  }

  private StudyReader() {}

  /** The study as a whole. {@code stem} is its name if it gives none. */
  public static Study study(
      Values top,
      String stem,
      List<String> policies,
      @Nullable SearchSpace space,
      SetupFactory setups,
      TimeWords times,
      Location at) {
    int rows = setups.scenarios().rows();
    int scenarios = top.find(SCENARIOS).orElse(rows > 0 ? rows : USUAL_SCENARIOS);
    return new Study(
        top.find(NAME).orElse(stem),
        top.find(CURRENCY).orElse(""),
        times,
        top.get(HISTORIES),
        top.get(SEED),
        setups.isRandom() ? scenarios : 1,
        policies,
        space,
        setups,
        at);
  }

  private static long seed(Field field) {
    try {
      return Long.parseLong(field.text());
    } catch (NumberFormatException notWhole) {
      throw field.error(
          "\"seed\" must be a whole number, but it is " + Spelling.quote(field.text()) + ".");
    }
  }

  static boolean isLongRun(Field study) {
    return study.find(MISSION.name()).filter(mission -> mission.is(LONG_RUN)).isPresent();
  }

  /** Whether it is a long run in which no time stands out as the start. */
  static boolean isTimeless(Field study) {
    return isLongRun(study) && !study.orEmpty(MISSION.name()).at().equals(LongRun.FROM_TODAY);
  }

  /** A long run gets its true grid from {@link #inLongRun}, once its plant is known. */
  static Grid grid(Values top) {
    double mission = top.get(MISSION);
    if (mission == Units.NEVER) {
      return new Grid(LongRun.REFERENCE_SPAN, Units.YEAR);
    }
    double usual = Units.tidy(mission / DEFAULT_STEPS);
    double step = top.log().attempt(() -> top.find(STEP).orElse(usual)).orElse(usual);
    if (mission / step > Grid.MOST_STEPS) {
      top.field(STEP)
          .report(
              "this step cuts the mission into "
                  + Numbers.whole(mission / step)
                  + " steps, and the limit is "
                  + Numbers.readable(Grid.MOST_STEPS)
                  + ". Use a longer step; only rules are read on it, and jobs keep their exact"
                  + " times.");
      return new Grid(mission, usual);
    }
    return new Grid(mission, step);
  }

  /** A long run's setup with the step that the study gives, or else one that suits its rules. */
  static Setup inLongRun(Values top, Setup plant, LongRun run) {
    double step = top.find(STEP).orElseGet(() -> TimeScales.step(plant, run.recordPeriod()));
    Setup setup = plant.over(new Grid(LongRun.REFERENCE_SPAN, step)).withPolicies(plant.policies());
    double least = setup.grid().mission() / Grid.MOST_STEPS;
    if (setup.grid().step() < least) {
      throw (top.has(STEP) ? top.field(STEP) : top.field(MISSION))
          .error(
              "a step of "
                  + Numbers.hours(step)
                  + " is too short for a long run of this plant, whose slowest cycle takes about "
                  + Numbers.significant(setup.grid().mission() / LongRun.CYCLES_SHOWN, 2)
                  + " h. Give a step of "
                  + Numbers.significant(20 * least, 1)
                  + " h or more; only rules are read on it, and jobs keep their exact times.");
    }
    return setup;
  }

  static Setup.Prices prices(Values top) {
    return new Setup.Prices(top.get(DOWNTIME_COST), top.get(OUTAGE_COST), top.get(DISCOUNT_RATE));
  }

  static Setup.Crews crews(Values top) {
    return top.find(CREWS)
        .map(crews -> CrewReader.read(crews, start(top)))
        .orElse(Setup.Crews.UNLIMITED);
  }

  static Shutdowns shutdowns(Values top) {
    return top.find(SHUTDOWNS)
        .map(new ShutdownReader(start(top), isTimeless(top.field()))::read)
        .orElse(Shutdowns.NONE);
  }

  private static MissionStart start(Values top) {
    return top.find(START).orElse(MissionStart.MONDAY);
  }

  /**
   * Whether a name is that of a key at the top, and so cannot be a component's. Studies of the
   * first release may have components with the names of later keys.
   */
  static boolean isReserved(String name) {
    return STUDY.names().contains(name)
        && !name.equals(START.name())
        && !name.equals(SCENARIO_TABLE.name())
        && !name.equals(SHUTDOWNS.name());
  }
}
