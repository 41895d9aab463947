package dev.fettle.input;

import dev.fettle.base.InputException;
import dev.fettle.base.Numbers;
import dev.fettle.failure.MeasuredWear;
import dev.fettle.input.key.Key;
import dev.fettle.input.section.SetupFactory;
import dev.fettle.input.section.StudyPaths;
import dev.fettle.input.section.UncertainValue;
import dev.fettle.input.tree.Node;
import dev.fettle.input.tree.Quantity;
import dev.fettle.input.tree.ReadLog;
import dev.fettle.model.Component;
import dev.fettle.model.Setup;
import dev.fettle.model.Structure;
import dev.fettle.model.study.Candidate;
import dev.fettle.model.study.SensitivityInput;
import dev.fettle.model.study.Setting;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Lists the inputs of a study that a sensitivity analysis moves. It starts from every number that
 * the study's readers have read, so a new key is moved, or named as left out, with no change here.
 */
final class SensitivityInputs {
  /** The times of these laws move together, or they could cross. */
  private static final Pattern JOINT_LAW =
      Pattern.compile("(.*)\\.(?:uniform|triangular|lognormal)\\.\\w+");

  private static final String OF_RULES = ".*\\.(forward|backward(\\.\\d+)?)";

  /** A move that the study refuses is halved, at most so many times. */
  private static final int MOST_HALVINGS = 4;

  private static final String PLANNED =
      "the plant's calendar is planned, not guessed (try other times with sweep)";

  private final SetupFactory setups;
  private final Candidate candidate;
  private final Node.Mapping tree;
  private final Map<String, Quantity> quantities;
  private final ConditionRanges conditions;

  /** The paths of the modes of measured wear. */
  private final List<String> measured = new ArrayList<>();

  private final Map<Candidate, Map<String, Quantity>> quantitiesOfOthers = new HashMap<>();
  private final List<SensitivityInput> moved = new ArrayList<>();
  private final List<SensitivityInput.LeftOut> leftOut = new ArrayList<>();

  private SensitivityInputs(SetupFactory setups, Candidate candidate) {
    this.setups = setups;
    this.candidate = candidate;
    tree = setups.tree(candidate);
    ReadLog notes = setups.notes(candidate);
    quantities = notes.quantities;
    Setup setup = setups.nominal(candidate);
    conditions = new ConditionRanges(tree, setup, notes);
    for (Component component : setup.components()) {
      component.modes().stream()
          .filter(mode -> mode.model() instanceof MeasuredWear)
          .forEach(
              mode ->
                  measured.add("components." + component.name() + ".failure_modes." + mode.name()));
    }
  }

  static SensitivityInput.Inventory of(SetupFactory setups, Candidate candidate) {
    return new SensitivityInputs(setups, candidate).inventory();
  }

  private SensitivityInput.Inventory inventory() {
    setups.uncertain().forEach(this::addUncertain);
    Map<String, List<Quantity>> groups = new LinkedHashMap<>();
    for (Quantity quantity : quantities.values()) {
      String path = quantity.path();
      if (!isUncertain(path) && !isInherited(quantity) && !conditions.isOfRecord(path)) {
        String name =
            quantity.kind() == Quantity.Kind.TIME
                ? JOINT_LAW.matcher(path).replaceFirst("$1")
                : path;
        groups.computeIfAbsent(name, unused -> new ArrayList<>()).add(quantity);
      }
    }
    groups.forEach(
        (name, group) -> {
          Quantity lead = lead(group);
          add(name, lead, group, conditions.level(lead).orElse(InputRange.of(lead)));
        });
    conditions.records().forEach(this::addRecord);
    BreakPointInputs points = new BreakPointInputs(setups.nominal(candidate));
    if (setups.scenarios().tablePaths().stream().anyMatch(path -> path.matches(OF_RULES))) {
      leftOut.add(
          new SensitivityInput.LeftOut(
              "the break points of the rules",
              "the scenario table gives each scenario its own rules"));
    } else {
      moved.addAll(points.moved());
    }
    leftOut.addAll(points.leftOut());
    if (tree.mapping("crews").get("hours") != null) {
      leftOut.add(new SensitivityInput.LeftOut("crews.hours", PLANNED));
    }
    leftOut.add(
        new SensitivityInput.LeftOut(
            "every key that the study does not give",
            "a default is not taken to be a guess (write the key to have it moved)"));
    return new SensitivityInput.Inventory(
        List.copyOf(moved),
        List.copyOf(leftOut),
        quantities.values().stream()
            .filter(each -> StudyPaths.isOfPolicy(tree, each.path()))
            .filter(each -> each.kind() == Quantity.Kind.TIME && each.value() > 0)
            .map(each -> Setting.of(each.path(), each.value(), each.at()))
            .toList());
  }

  /** The number by which a group is shown: a law's most likely value, or its first above 0. */
  private static Quantity lead(List<Quantity> group) {
    return Stream.concat(
            group.stream().filter(each -> each.path().endsWith(".mode")), group.stream())
        .filter(each -> each.value() != 0)
        .findFirst()
        .orElse(group.get(0));
  }

  private boolean isUncertain(String path) {
    return setups.uncertain().stream().anyMatch(value -> StudyPaths.isWithin(path, value.path()))
        && !hasOwnValue(candidate, path);
  }

  /** Whether a search or a policy's {@code set} gives a value, which then replaces a drawn one. */
  private boolean hasOwnValue(Candidate other, String path) {
    Node.Mapping set = tree.mapping("policies").mapping(other.policy()).mapping("set");
    return Stream.concat(other.paths().stream(), set.entries().keySet().stream())
        .anyMatch(own -> StudyPaths.isWithin(path, own));
  }

  /** Whether a copy has it from its original, and so it moves with the original's number. */
  private boolean isInherited(Quantity quantity) {
    Node.Mapping components = tree.mapping("components");
    for (String name : components.entries().keySet()) {
      String prefix = "components." + name + ".";
      if (quantity.path().startsWith(prefix)
          && components.mapping(name).get("like") instanceof Node.Scalar like
          && StudyPaths.find(tree, candidate.policy(), quantity.path()) == null) {
        Quantity original =
            quantities.get(
                "components." + like.text() + "." + quantity.path().substring(prefix.length()));
        return original != null && original.at().equals(quantity.at());
      }
    }
    return false;
  }

  private void addUncertain(UncertainValue value) {
    if (hasOwnValue(candidate, value.path())) {
      return;
    }
    Quantity own = quantities.get(value.path());
    moved.add(
        new SensitivityInput(
            value.path(),
            "uncertain",
            own == null ? value.unit() : own.kind().unit(),
            "uncertain",
            value.law().quantile(0.5),
            uncertainEnd(value.end(false)),
            uncertainEnd(value.end(true)),
            value.at()));
  }

  private SensitivityInput.End uncertainEnd(Setting setting) {
    return new SensitivityInput.End(
        setting.number(),
        other -> hasOwnValue(other, setting.path()) ? other : other.with(setting),
        UnaryOperator.identity());
  }

  private void addRecord(ConditionRanges.Recorded record) {
    Quantity lead = record.quantities().get(0);
    if (!isUncertain(lead.path())) {
      List<Quantity> group =
          record.quantities().stream().filter(each -> !isUncertain(each.path())).toList();
      add(lead.path(), lead, group, record.range());
    }
  }

  /** Why a number is not moved; empty if it is. */
  private Optional<String> reasonToLeaveOut(Quantity quantity, InputRange range) {
    String path = quantity.path();
    if (StudyPaths.isOfPolicy(tree, path)
        || candidate.paths().stream().anyMatch(own -> StudyPaths.isWithin(path, own))) {
      return Optional.of("a choice of the policy is not a guess");
    }
    if (measured.stream().anyMatch(mode -> path.startsWith(mode + ".states."))) {
      return Optional.of("a threshold is a choice, not a guess (try other values with sweep)");
    }
    if (measured.stream().anyMatch(mode -> path.equals(mode + ".growth.per"))) {
      return Optional.of("it only says over what time the growth is given");
    }
    if (StudyPaths.scope(path) != Key.Scope.SCENARIO) {
      return Optional.of("all the runs must share the study's settings");
    }
    if (StudyPaths.isWithin(path, "shutdowns") && quantity.kind() == Quantity.Kind.TIME) {
      return Optional.of(PLANNED);
    }
    if (!quantity.bound().allows().test(quantity.value()) && StudyPaths.isWithin(path, "system")) {
      return Optional.of("a share above 100% has output to spare (try others with sweep)");
    }
    if (quantity.kind() == Quantity.Kind.WHOLE || conditions.isCode(path)) {
      return Optional.of("a count or a code cannot move a little (try other values with sweep)");
    }
    if (range.low() == range.high()) {
      return Optional.of("a share of 0 is still 0 (give a range under uncertain)");
    }
    return Optional.empty();
  }

  private void add(String name, Quantity lead, List<Quantity> group, InputRange range) {
    Optional<String> reason = reasonToLeaveOut(lead, range);
    if (reason.isPresent()) {
      leftOut.add(new SensitivityInput.LeftOut(name, reason.get()));
      return;
    }
    SensitivityInput.End low = legalEnd(lead, group, range, range.low());
    SensitivityInput.End high = legalEnd(lead, group, range, range.high());
    if (low.value() == high.value()) {
      leftOut.add(new SensitivityInput.LeftOut(name, "the study allows no value near by"));
      return;
    }
    boolean whole =
        low.value() == InputRange.tidy(range.low())
            && high.value() == InputRange.tidy(range.high());
    moved.add(
        new SensitivityInput(
            name,
            conditions.kind(lead.path()).orElse(kind(lead)),
            lead.kind().unit(),
            range.words() + (whole ? "" : ", cut short by a bound"),
            lead.value(),
            low,
            high,
            lead.at()));
  }

  private static String kind(Quantity quantity) {
    return switch (quantity.kind()) {
      case MONEY -> "cost";
      case TIME -> "time";
      case RATE -> "rate";
      case NUMBER, WHOLE -> {
        if (quantity.bound().isCelsius()) {
          yield "temperature";
        }
        // With a base, the states' numbers are factors on its rate.
        boolean ofState = quantity.path().matches(".*\\.states\\.[^.]+");
        yield ofState ? "rate" : InputRange.isShare(quantity) ? "share" : "number";
      }
    };
  }

  /**
   * Goes as far towards a target as the study allows. A number's own bound is known. What depends
   * on other keys, such as a record that must suit a model, is found by reading the moved study.
   */
  private SensitivityInput.End legalEnd(
      Quantity lead, List<Quantity> group, InputRange range, double target) {
    double value = InputRange.within(lead.bound(), lead.value(), target);
    for (int halved = 0; halved <= MOST_HALVINGS && value != lead.value(); halved++) {
      double to = value;
      DoubleUnaryOperator move =
          own -> range.proportional() ? own * (to / lead.value()) : own + (to - lead.value());
      if (isAllowed(moved(candidate, group, move))) {
        return new SensitivityInput.End(
            to, other -> moved(other, group, move), UnaryOperator.identity());
      }
      value = InputRange.tidy((lead.value() + value) / 2);
    }
    return SensitivityInput.End.unmoved(lead.value());
  }

  /**
   * A group that gave its whole output must still give it. Otherwise output would be lost at all
   * times, which no maintenance can change, and which would dwarf every other input.
   */
  private boolean isAllowed(Candidate moved) {
    try {
      return shortGroups(setups.nominal(moved)) <= shortGroups(setups.nominal(candidate));
    } catch (InputException refused) {
      return false;
    }
  }

  private static long shortGroups(Setup setup) {
    return setup.structure().gates().stream()
        .filter(gate -> gate.kind() == Structure.Kind.PARALLEL)
        .filter(gate -> gate.shares().stream().mapToDouble(Double::doubleValue).sum() < 1 - 1e-9)
        .count();
  }

  /** A policy that has a number of its own, such as a dearer part, moves from that number. */
  private Candidate moved(Candidate other, List<Quantity> group, DoubleUnaryOperator move) {
    Map<String, Quantity> own =
        quantitiesOfOthers.computeIfAbsent(other, unused -> setups.notes(other).quantities);
    Candidate changed = other;
    for (Quantity quantity : group) {
      String path = quantity.path();
      boolean atDefault =
          !quantities.containsKey(path) && !own.containsKey(ConditionRanges.parent(path));
      Quantity from = own.getOrDefault(path, atDefault ? quantity : null);
      if (from != null) {
        double value =
            InputRange.within(from.bound(), from.value(), move.applyAsDouble(from.value()));
        // The unit is written out, because a fuzzy mode reads a bare number in its own time_unit.
        String text = (Numbers.exact(value) + " " + from.kind().unit()).strip();
        changed = changed.with(new Setting(path, text, value, quantity.at()));
      }
    }
    return changed;
  }
}
