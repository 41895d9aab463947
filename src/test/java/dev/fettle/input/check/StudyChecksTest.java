package dev.fettle.input.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fettle.base.Problem;
import dev.fettle.command.RunOptions;
import dev.fettle.command.StudyCommand;
import dev.fettle.command.rules.ExplainCommand;
import dev.fettle.command.study.EvaluateCommand;
import dev.fettle.command.study.HazardCommand;
import dev.fettle.command.study.SweepCommand;
import dev.fettle.command.study.TraceCommand;
import dev.fettle.input.StudyFile;
import dev.fettle.input.file.StudyFolder;
import dev.fettle.testing.RandomStudies;
import dev.fettle.testing.Studies;
import dev.fettle.testing.WearRules;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudyChecksTest {
  private static final String STUDY =
      """
      mission: 10 years
      step: 100 h
      histories: 30
      conditions: {load: 50}
      components:
        unit:
          failure_modes:
            wear: {model: fuzzy, forward: wear.fcl}
            leak: {model: weibull, scale: 90000, shape: 2}
          inspection: {cost: 50}
          actions: {replace: {cost: 700, renews: true}}
          on_failure: {cost: 9000, duration: 8 h}
      policies: {p: {unit: {inspect_every: 5000}}}
      """;
  private static final String IN_HOURS = WearRules.inUnit(1);
  private static final RunOptions OPTIONS = RunOptions.of(List.of());

  /** The study with values changed, which are separated by semicolons. */
  private static StudyFile study(String rules, String changes) {
    Map<String, String> files =
        Map.of(
            "study.yaml", STUDY,
            "wear.fcl", rules,
            "load.csv", "hours,load\n0,50\n1000,60\n2000,9999\n3000,40\n");
    List<String> overrides =
        Stream.of(changes.replace("@", "components.unit.failure_modes.").split(";"))
            .filter(change -> !change.isBlank())
            .toList();
    return StudyFile.load(
        path -> Studies.bytes(files.get(path.toString())),
        Path.of("study.yaml"),
        RunOptions.of(overrides).settings());
  }

  private static void assertOnly(StudyFile file, String kind, String words) {
    assertThat(file.warnings()).extracting(Problem::kind).containsExactly(kind);
    assertThat(file.warnings().get(0).message()).contains(words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          conditions.load=5000 | outside | "load" is 5,000, far outside
          conditions.load=-200 | outside | from 20 to 90
          conditions.load=0.5 | outside | a share where the terms are in percent
          conditions.load={one_of: [50, 50, 50, 900]} | outside | is 900
          conditions.load={mean_reverting: {mean: 900, sd: 9, correlation_time: 90 d}} | outside | is typically
          conditions.load=50;@wear.inputs={load: load, age: 99 years} | outside | time_unit
          mission=20 | short_mission | as in 20 years
          mission=20;step=1 | short_mission | shorter than "unit.inspect_every"
          mission=20;step=1;unit.inspect_every=never | short_mission | the life of any component
          mission=2 d | short_mission | Check the units of both
          mission=3650;unit.inspect_every=1 year | long_period | never falls due
          unit.inspect_every=6 | short_period | as in 6 months
          unit.inspect_every=6;mission=long_run | short_period | ten years
          unit.at_age={age: 30 min, do: replace} | short_period | Check its unit
          search={vary: {unit.inspect_every: {from: 1, to: 12}}} | short_period | is 12 h
          @leak.scale=5 | short_life | as in 5 years
          @leak.scale=5 h | short_life | fails after about 5 h
          @leak={model: exponential, rate: 0.1} | short_life | 0.1 /year
          @leak={model: stages, states: {ok: {lasts: 9 years}, odd: {lasts: 3}}} | short_life | "odd"
          @wear.time_unit=years | time_unit | only at 19,990 years
          @wear.states={good: 0.001, worn: 0.01, bad: 0.1} | time_unit | a failure every 1,000 h
          components.unit.on_failure.cost=9.000 | thousands | write 9000. Otherwise write 9.
          downtime_cost=1.234 | thousands | write 1234. Otherwise write 1.2340.
          components.unit.on_failure.duration=1.500 h | thousands | write 1500 h
          uncertain={downtime_cost: {uniform: {min: 1, max: 2.000}}} | thousands | "2.000"
          search={vary: {downtime_cost: [1.000, 2000]}} | thousands | "1.000"
          step=2 years | coarse_step | Write step: 200 h
          step=2 years;mission=long_run;@wear.blend_rates=true | coarse_step | less often
          step=3 years;@wear.state_choice=sampled | coarse_step | less often
          """)
  void aSlipGetsOneWarningWithItsRemedy(String changes, String kind, String words) {
    assertOnly(study(IN_HOURS, changes), kind, words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          conditions.load=0
          conditions.load=150
          conditions.load=heavy
          mission=24 h;step=1 h;unit.inspect_every=never;@wear.inputs={age: 0}
          mission=long_run;unit.inspect_every=30 years
          unit.inspect_every=8 h
          unit.inspect_every=20 years;unit.first_inspection=1 year
          unit.at_age={age: 12 years, do: replace};components.unit.initial_age=5 years
          search={vary: {unit.inspect_every: [1, 5000, 20 years]}}
          @leak.scale=100 h
          @leak.scale=2.500 years
          @leak.scale=912.345 d
          @leak.shape=2.000
          @wear.states={good: 0, worn: 0, bad: 1}
          downtime_cost=0.125
          step=1 month
          """)
  void unusualButBelievableNumbersGetNone(String changes) {
    assertThat(study(IN_HOURS, changes).warnings()).isEmpty();
  }

  @Test
  void aSpikeInARecordIsDoubted() {
    assertThat(
            study(IN_HOURS, "conditions.load={file: load.csv, column: load, repeat: true}")
                .warnings())
        .extracting(Problem::kind)
        .contains("outside");
  }

  @Test
  void agesOrRatesInYearsNameTheKey() {
    assertOnly(study(WearRules.of(7, 1e-5), ""), "time_unit", "end at 7 h");
    assertOnly(study(WearRules.of(19_990, 0.09), ""), "time_unit", "time_unit: years");
    assertOnly(study(WearRules.of(2, 1e-5), "@wear.time_unit=years"), "time_unit", "even the rate");
  }

  @Property(tries = 20, seed = "17")
  void rulesInAnyUnitAreDoubtedJustWhenItIsNotNamed(
      @ForAll @IntRange(min = 24, max = 9000) int hours, @ForAll boolean longRun) {
    String mission = longRun ? "mission=long_run;" : "";
    String rules = WearRules.inUnit(hours);
    assertThat(study(rules, mission + "@wear.time_unit=" + hours + " h").warnings()).isEmpty();
    assertOnly(study(rules, mission), "time_unit", "time_unit");
  }

  /** A part turns worn at 7/11 of 19,990 h, which the rules notice at the next step. */
  private static double meanLife(double step) {
    double good = Math.exp(-1e-5 * step * Math.ceil(19_990 * 7 / 11.0 / step));
    return (1 - good) / 1e-5 + good / 1e-4;
  }

  @Property(tries = 30, seed = "17")
  void aStepIsDoubtedJustWhenItChangesTheMeanLife(@ForAll @IntRange(min = 1, max = 250) int size) {
    double change = 1 - meanLife(200) / meanLife(100 * size);
    List<Problem> warnings = study(IN_HOURS, "@leak.scale=1e9;step=" + 100 * size).warnings();
    if (change > 0.055) {
      String percent = warnings.get(0).message().replaceFirst(".* about ([\\d.]+)% less.*", "$1");
      assertThat(Double.parseDouble(percent)).isBetween(100 * change - 1, 100 * change + 1);
    } else if (change < 0.045) {
      assertThat(warnings).isEmpty();
    }
  }

  @Test
  void aStepThatSkipsTheStateThatInspectionsLookForIsDoubted() {
    // At this quantile a part is worn from 9,995 h to 17,491 h, and all states fail alike.
    String changes =
        "@wear.state_choice={quantile: 0.5};@wear.states={good: 1e-5, worn: 1e-5, bad: 1e-5};"
            + "conditions.load=60;unit.when_found.worn=replace;step=9000";
    assertOnly(study(IN_HOURS, changes), "coarse_step", "\"worn\" for 0 h");
  }

  @Test
  void copiesShareAWarningAndManyAreCounted() {
    assertOnly(
        study(IN_HOURS, "@leak.scale=5;components.twin={like: unit};twin={}"),
        "short_life",
        "unit.leak");
    String modes =
        IntStream.range(0, 9)
            .mapToObj(i -> "@m" + i + "={model: exponential, rate: 1}")
            .collect(Collectors.joining(";"));
    assertThat(study(IN_HOURS, modes).warnings()).hasSize(6).last().asString().contains("4 more");
  }

  @Test
  void aWeightThatIsAPercentageIsDoubtedByTheStudyToo() {
    assertOnly(
        study(IN_HOURS.replaceFirst("(THEN \\w+ IS \\w+);", "$1 WITH 1.5;"), "downtime_cost=1"),
        "weight",
        "from 0 to 1");
  }

  @Test
  void everyCommandShowsTheWarnings() {
    StudyFile file = study(IN_HOURS, "conditions.load=5000");
    String warning = file.warnings().get(0).headline();
    for (StudyCommand<?> command :
        List.of(
            new EvaluateCommand(),
            new HazardCommand(),
            new TraceCommand("p", null),
            new SweepCommand(null, List.of("downtime_cost=1,2")))) {
      assertThat(command.run(file, OPTIONS).outcome().warnings()).containsOnlyOnce(warning);
    }
    assertThat(ExplainCommand.atTime(file, OPTIONS, null, "0").outcome().warnings())
        .contains(warning);
    assertThat(
            Studies.optimise(
                    study(
                        IN_HOURS,
                        "conditions.load=5000;search={vary: {unit.inspect_every: [5000, 9000]}}"))
                .outcome()
                .warnings())
        .containsOnlyOnce(warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          conditions.load=50,5000 | far outside
          downtime_cost=1,2.000,3 | "2.000"
          components.unit.failure_modes.wear.time_unit=hours,years | out of scale
          """)
  void theValuesOfASweepAreChecked(String vary, String words) {
    SweepCommand sweep = new SweepCommand(null, List.of(vary));
    assertThat(sweep.run(study(IN_HOURS, ""), OPTIONS).outcome().warnings())
        .anyMatch(warning -> warning.contains(words));
  }

  @Test
  void aGapIsShownByACommandThatSimulatesAndByOneThatDoesNot() {
    StudyFile file = study(IN_HOURS.replaceFirst("RULE 3 .*", ""), "conditions.load=90");
    for (StudyCommand<?> command : List.of(new EvaluateCommand(), new HazardCommand())) {
      assertThat(command.run(file, OPTIONS).outcome().warnings())
          .filteredOn(warning -> warning.contains("no rule fires for unit.wear"))
          .hasSize(1);
    }
  }

  @Property(tries = 150, seed = "17")
  void theChecksOfAnyStudyGiveOnlyWarningsWithRealNumbers(@ForAll long seed) {
    assertThat(new RandomStudies(seed).load().warnings())
        .noneMatch(Problem::isError)
        .noneMatch(warning -> warning.message().matches(".*(NaN|Infinity|∞|about none).*"));
  }

  @Test
  void noShippedExampleGetsAWarning() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("policies"))) {
      assertThat(files.filter(StudyFolder::isStudy))
          .isNotEmpty()
          .allSatisfy(path -> assertThat(Studies.onDisk(path).warnings()).isEmpty());
    }
  }
}
