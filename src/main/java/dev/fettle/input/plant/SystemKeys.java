package dev.fettle.input.plant;

import dev.fettle.base.Units;
import dev.fettle.input.key.Either;
import dev.fettle.input.key.Form;
import dev.fettle.input.key.Forms;
import dev.fettle.input.key.Key;
import dev.fettle.input.key.Section;
import dev.fettle.input.key.Values;
import dev.fettle.input.tree.Bound;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.Quantity;
import java.util.List;

/** Declares the keys of the system: its gates, its groups of output and its dependencies. */
public final class SystemKeys {
  static final Section GATE =
      new Section(
              "Gate",
              "A gate of the fault tree takes exactly one of these keys. Its inputs are components,"
                  + " named gates or further gates.")
          .takingOne();
  static final Form<Object> INPUT = Either.of(Forms.name("the name of a component or gate"), GATE);
  static final Form<List<Field>> INPUTS = Forms.list(INPUT);
  static final Form<List<Field>> MEMBERS = Forms.list(Forms.name("the name of a component"));
  static final Form<Integer> HOW_MANY = Forms.whole(1, 1_000_000);

  static final Section VOTE =
      new Section("Gate `at_least`", "The gate is down when a number of its inputs are down.");
  static final Key<Integer> COUNT =
      VOTE.add(
          Key.of(
              "count", HOW_MANY, "How many inputs have to be down. It is at most their number."));
  static final Key<List<Field>> OF = VOTE.add(Key.of("of", INPUTS, "The inputs."));

  static final Section GROUP =
      new Section(
          "Gate `standby`",
          "Some members of a group run, and the others stand by. The gate is down when too few can"
              + " run.");
  static final Key<List<Field>> GROUP_OF =
      GROUP.add(Key.of("of", MEMBERS, "The members. A component can be in one group only."));
  static final Key<Integer> NEED =
      GROUP.add(
          Key.of("need", HOW_MANY, "How many members have to run. It is at most their number.")
              .orElse("1"));
  static final Key<Double> DORMANCY =
      GROUP.add(
          Key.of(
                  "dormancy",
                  Forms.SHARE,
                  "How fast a member ages while it stands by, as a share of the running speed.")
              .orElse("0"));
  static final Key<Double> SWITCH_FAILURE =
      GROUP.add(
          Key.of(
                  "switch_failure",
                  Forms.SHARE,
                  "The chance that a member fails when it is started.")
              .orElse("0"));

  static final Key<List<Field>> ANY =
      GATE.add(
          Key.of("any", INPUTS, "The gate is down when any input is down.")
              .optional("another gate"));

  static {
    GATE.add(
        Key.of("all", INPUTS, "The gate is down when all inputs are down.")
            .optional("another gate"));
  }

  static final Key<Values> AT_LEAST =
      GATE.add(
          Key.of("at_least", VOTE, "The gate is down when a number of inputs are down.")
              .optional("another gate"));
  static final Key<List<Field>> IN_ORDER =
      GATE.add(
          Key.of(
                  "in_order",
                  INPUTS,
                  "The gate is down when all inputs have gone down in this order.")
              .optional("another gate"));
  static final Key<Values> STANDBY =
      GATE.add(Key.of("standby", GROUP, "The gate is a standby group.").optional("another gate"));

  static final Form<Double> SHARE =
      Either.<Object>of(Forms.SHARE, Forms.name("a percentage, such as `40%`"))
          .readBy(SystemKeys::share);

  static final Section BRANCH =
      new Section(
          "Branch of a parallel group",
          "A branch is a gate or a group with a `share`. It takes one key of a gate beside that.");
  static final Key<List<Field>> SERIES =
      GATE.add(
          Key.of("series", INPUTS, "Under `output`, the group gives the least output of its parts.")
              .optional("another gate"));
  static final Key<Field> PARALLEL =
      GATE.add(
          Key.of(
                  "parallel",
                  Either.<Object>of(
                          Forms.named(
                              "component, gate or branch", Either.<Object>of(SHARE, BRANCH)),
                          Forms.list(BRANCH))
                      .checkedByReader(),
                  "Under `output`, the group gives the sum of its parts' shares, and at most 100%."
                      + " Each copy of a component has the share that is given.")
              .optional("another gate"));
  static final Key<Double> BRANCH_SHARE =
      BRANCH.add(Key.of("share", SHARE, "What the branch gives while it has its whole output."));

  static {
    BRANCH.including(GATE);
  }

  public static final Section SYSTEM =
      new Section("System", "The system is a fault tree over the components.");
  static final Key<Object> DOWN_WHEN =
      SYSTEM.add(
          Key.of("down_when", INPUT, "The top of the fault tree.")
              .optional("any component is down"));
  static final Key<Object> OUTPUT =
      SYSTEM.add(
          Key.of(
                  "output",
                  INPUT,
                  "In place of `down_when`, the groups in `series` and `parallel` that give the"
                      + " output. Downtime is then lost output.")
              .optional("the system has its whole output or none"));
  static final Key<List<Field>> GATES =
      SYSTEM.add(
          Key.of("gates", Forms.named("gate", INPUT), "Gates that other gates refer to by name.")
              .optional("none"));
  static final Key<List<Field>> TRIPS =
      SYSTEM.add(
          Key.of(
                  "trips",
                  Forms.named("component", MEMBERS),
                  "The components that fail together with each component.")
              .optional("none"));
  static final Key<List<Field>> SHARING = Key.of("of", MEMBERS, "The members, two or more.");
  static final Section CAUSE =
      new Section(
          "Common cause",
          "One cause can fail all the members at once. This is the beta-factor model.");
  static final Section LOAD =
      new Section("Shared load", "While some members are down, the others age faster.");

  static {
    CAUSE.add(SHARING);
    LOAD.add(SHARING);
  }

  static final Key<Double> BETA =
      CAUSE.add(
          Key.of(
              "beta", Forms.SHARE, "The share of a member's hazard that is common to the group."));
  static final Form<Double> SPEED = Forms.number(Bound.between(0.001, 1000));
  static final Key<List<Field>> PACE =
      LOAD.add(
          Key.of(
              "pace",
              Forms.list(SPEED),
              "How many times as fast as usual a member ages while none is down, while one is, and"
                  + " so on. It has one number for each member."));
  static final Key<List<Field>> COMMON_CAUSES =
      SYSTEM.add(
          Key.of(
                  "common_causes",
                  Forms.named("group", CAUSE),
                  "The groups that can fail from one cause.")
              .optional("none"));
  static final Key<List<Field>> SHARED_LOADS =
      SYSTEM.add(
          Key.of("shared_loads", Forms.named("group", LOAD), "The groups that share one load.")
              .optional("none"));
  static final Key<String> WHILE_DOWN =
      SYSTEM.add(
          Key.of(
                  "while_down",
                  Forms.words("run", "stop"),
                  "Whether the other components keep running and ageing while the system is down.")
              .orElse("run"));

  private SystemKeys() {}

  private static double share(Field field) {
    Bound bound =
        new Bound("a percentage such as 40%, or a share above 0 and up to 1", x -> x > 0 && x <= 1);
    if (field.isMapping() || field.isList() || !field.text().endsWith("%")) {
      return field.quantity(Quantity.Kind.NUMBER, bound);
    }
    double percent = Units.number(field.text().replaceFirst("\\h*%$", ""));
    if (!(percent > 0 && percent <= 1000)) {
      throw field.error(field.label() + " must be a percentage above 0, such as 40%.");
    }
    field
        .log()
        .quantities
        .put(
            field.path(),
            new Quantity(field.path(), Quantity.Kind.NUMBER, percent / 100, bound, field.at()));
    return percent / 100;
  }
}
