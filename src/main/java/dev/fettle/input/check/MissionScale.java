package dev.fettle.input.check;

import dev.fettle.base.Numbers;
import dev.fettle.base.Problem;
import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.failure.FailureModel;
import dev.fettle.failure.FuzzyModel;
import dev.fettle.failure.Hazard;
import dev.fettle.failure.LifeLaw;
import dev.fettle.failure.MeasuredWear;
import dev.fettle.failure.MultiStateModel;
import dev.fettle.failure.survival.Survival;
import dev.fettle.input.tree.Quantity;
import dev.fettle.model.Component;
import dev.fettle.model.TimeScales;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Compares the mission with the lives, the periods and the step. */
final class MissionScale {
  static final String SHORT_MISSION = "short_mission";
  static final String SHORT_LIFE = "short_life";
  static final String SHORT_PERIOD = "short_period";
  static final String LONG_PERIOD = "long_period";

  private static final Pattern PERIOD =
      Pattern.compile(
          "inspect_every|every\\.period|at_age\\.age|(tasks\\..*\\.)?then_inspect_every\\..*"
              + "|tasks\\..*\\.(every|at_age)");

  private static final Pattern FIRST =
      Pattern.compile(".*\\.(first_inspection|tasks\\..*\\.first)");

  /** A bare mission of up to this many hours may be a number of years, months or days. */
  private static final double LONGEST_SLIP = 400;

  private final Reading reading;
  private final double span;

  MissionScale(Reading reading) {
    this.reading = reading;
    span = reading.span();
  }

  /** A life below this many hours can hardly be meant. A unit makes a short one more believable. */
  static double shortestLife(double span, boolean bare) {
    return bare ? Math.min(span / 200, 500) : Math.min(span / 2000, 50);
  }

  private double shortestPeriod(boolean bare) {
    return bare ? Math.min(span / 500, 150) : Math.min(span / 10_000, 8);
  }

  /** The warning that the mission itself is too short, which explains all others of scale. */
  Optional<Problem> mission() {
    Quantity mission = reading.quantity("mission").orElse(null);
    if (mission == null || reading.setup().longRun() != null) {
      return Optional.empty();
    }
    boolean bare = reading.isBare(mission.path());
    Optional<String> longer =
        Stream.concat(
                reading.quantity("step").stream(),
                bare && span <= LONGEST_SLIP ? periods().stream() : Stream.empty())
            .filter(time -> time.value() > span)
            .findFirst()
            .map(
                time ->
                    "shorter than "
                        + Spelling.quote(time.path())
                        + ", which is "
                        + Numbers.hours(time.value()));
    if (longer.isEmpty()
        && bare
        && span <= LONGEST_SLIP
        && reading.modes().stream().allMatch(mode -> outlasts(mode.mode().model(), 20 * span))) {
      longer = Optional.of("far shorter than the life of any component");
    }
    return longer.map(
        what ->
            Problem.warning(
                SHORT_MISSION,
                mission.at(),
                "the mission of "
                    + Numbers.hours(span)
                    + " is "
                    + what
                    + ". "
                    + (bare ? addUnit(span, "years") : "Check the units of both.")));
  }

  private static boolean outlasts(FailureModel model, double time) {
    return model instanceof Hazard hazard
        ? hazard.accruedSinceNew(0, time) < 1
        : TimeScales.life(model) > time;
  }

  private static String addUnit(double number, String unit) {
    return "A bare number is hours. Write the unit that is meant, as in "
        + Numbers.exact(number)
        + " "
        + unit
        + ".";
  }

  private List<Quantity> periods() {
    List<Quantity> periods = new ArrayList<>();
    for (Component component : reading.setup().components()) {
      reading.under(component.name()).stream()
          .filter(
              time ->
                  PERIOD.matcher(time.path().substring(component.name().length() + 1)).matches())
          .forEach(periods::add);
    }
    reading.quantity("shutdowns.every").ifPresent(periods::add);
    return periods;
  }

  /** The warnings about periods that are tiny beside the mission, or longer than it. */
  List<Problem> ofPeriods() {
    List<Problem> found = new ArrayList<>();
    for (Quantity period : periods()) {
      boolean bare = reading.isBare(period.path());
      String is = Spelling.quote(period.path()) + " is " + Numbers.hours(period.value());
      if (period.value() < shortestPeriod(bare)) {
        found.add(
            Problem.warning(
                SHORT_PERIOD,
                period.at(),
                is
                    + ", which fits about "
                    + Numbers.significant(span / period.value(), 2)
                    + " times into "
                    + reading.spanInWords()
                    + ". "
                    + (bare ? addUnit(period.value(), "months") : "Check its unit.")));
      } else if (reading.setup().longRun() == null && isNeverDue(period)) {
        found.add(
            Problem.warning(
                LONG_PERIOD,
                period.at(),
                is
                    + ", which is longer than "
                    + reading.spanInWords()
                    + ", so the job never falls due. Check the units of both"
                    + (bare || reading.isBare("mission") ? "; a bare number is hours" : "")
                    + ". If no such job is meant, write never."));
      }
    }
    if (found.isEmpty() && reading.setup().longRun() == null) {
      firstTimes()
          .filter(first -> first.value() > longest(first) && first.value() < Units.NEVER)
          .map(this::neverStarts)
          .forEach(found::add);
    }
    return found;
  }

  private Stream<Quantity> firstTimes() {
    return Stream.concat(
        reading.setup().components().stream()
            .flatMap(component -> reading.under(component.name()).stream())
            .filter(time -> FIRST.matcher(time.path()).matches()),
        reading.quantity("shutdowns.first").stream());
  }

  private Problem neverStarts(Quantity first) {
    return Problem.warning(
        LONG_PERIOD,
        first.at(),
        Spelling.quote(first.path())
            + " is "
            + Numbers.hours(first.value())
            + ", which is after the end of "
            + reading.spanInWords()
            + ", so the first one never comes. Check the units of both.");
  }

  /** Two bare numbers have the same unit, so such a time is probably meant to switch a job off. */
  private double longest(Quantity time) {
    return reading.isBare(time.path()) && reading.isBare("mission") ? 10 * span : span;
  }

  /** An initial age or a first inspection brings a job forward, whatever its period. */
  private boolean isNeverDue(Quantity period) {
    String path = period.path();
    if (period.value() <= longest(period) || path.contains(".then_inspect_every.")) {
      return false;
    }
    if (path.endsWith("every")) {
      String first =
          path.replaceFirst("inspect_every$", "first_inspection").replaceFirst("every$", "first");
      return reading.quantity(first).filter(time -> time.value() <= span).isEmpty();
    }
    String age =
        "components." + path.replaceFirst("(at_age\\.age|tasks\\..*\\.at_age)$", "initial_age");
    return period.value() > span + reading.quantity(age).map(Quantity::value).orElse(0.0);
  }

  /** The warning that a mode's life, or one of its stages, is tiny beside the mission. */
  Optional<Problem> ofLife(Reading.Mode mode) {
    FailureModel own = mode.mode().model();
    FailureModel model = own instanceof FuzzyModel fuzzy ? fuzzy.base() : own;
    if (model == null) {
      return Optional.empty();
    }
    List<Quantity> written =
        reading.under(mode.path() + (own instanceof FuzzyModel ? ".base" : "")).stream()
            .filter(number -> !number.kind().unit().isEmpty() && number.value() > 0)
            .sorted(Comparator.comparingDouble(MissionScale::asTime))
            .toList();
    boolean physical =
        !(model instanceof LifeLaw
            || model instanceof MultiStateModel
            || model instanceof MeasuredWear);
    Optional<Quantity> bare = written.stream().filter(n -> reading.isBare(n.path())).findFirst();
    if (outlasts(model, shortestLife(span, physical || bare.isPresent()))) {
      return model instanceof MultiStateModel stages ? ofStages(mode, stages) : Optional.empty();
    }
    double life =
        model instanceof Hazard
            ? Survival.of(model, reading.setup().grid(), Units.NEVER).timeOf(1)
            : TimeScales.life(model);
    return Optional.of(
        Problem.warning(
            SHORT_LIFE,
            bare.filter(number -> !physical).map(Quantity::at).orElse(reading.placeOf(mode.path())),
            mode.name()
                + " fails after about "
                + Reading.hours(life)
                + ", which is tiny beside "
                + reading.spanInWords()
                + ". "
                + (physical
                    ? "Check the units of its values and conditions. Temperatures are in °C, and a"
                        + " bare time is hours."
                    : bare.map(MissionScale::addUnit).orElse("Check the units of its values."))));
  }

  private Optional<Problem> ofStages(Reading.Mode mode, MultiStateModel model) {
    for (MultiStateModel.Stage stage : model.stages()) {
      String path = mode.path() + ".states." + stage.name() + ".lasts";
      double lasts = stage.lasts().quantile(0.5);
      Optional<Quantity> bare =
          Stream.concat(reading.quantity(path).stream(), reading.under(path).stream())
              .filter(number -> number.value() > 0 && reading.isBare(number.path()))
              .findFirst();
      if (bare.isPresent() && lasts > 0 && lasts < Math.min(span / 2000, 24)) {
        return Optional.of(
            Problem.warning(
                SHORT_LIFE,
                bare.get().at(),
                "the state "
                    + Spelling.quote(stage.name())
                    + " of "
                    + mode.name()
                    + " lasts about "
                    + Reading.hours(lasts)
                    + ", which is tiny beside "
                    + reading.spanInWords()
                    + ". "
                    + addUnit(bare.get())));
      }
    }
    return Optional.empty();
  }

  private static double asTime(Quantity number) {
    return number.kind() == Quantity.Kind.RATE ? 1 / number.value() : number.value();
  }

  private static String addUnit(Quantity number) {
    return number.kind() == Quantity.Kind.RATE
        ? "A bare rate is per hour. Write the unit that is meant, as in "
            + Numbers.exact(number.value())
            + " /year."
        : addUnit(number.value(), number.value() <= 50 ? "years" : "days");
  }
}
