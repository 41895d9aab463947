package dev.fettle.input.modes;

import dev.fettle.failure.Distribution;
import dev.fettle.input.key.Either;
import dev.fettle.input.key.Forms;
import dev.fettle.input.key.Key;
import dev.fettle.input.key.Section;
import dev.fettle.input.tree.Bound;
import dev.fettle.input.tree.Field;
import java.util.List;

/** Declares the keys of jobs. Components have jobs, and a failure mode may have its own repair. */
public final class JobKeys {
  private static final Section JOB = new Section("Job", "Every job takes these keys.");
  public static final Key<Double> COST =
      JOB.add(Key.of("cost", Forms.MONEY, "The cost of doing the job once.").orElse("0"));
  public static final Key<Distribution> DURATION =
      JOB.add(Key.of("duration", LawReader.DURATION, "How long the job takes.").orElse("0"));
  public static final Key<Distribution> DELAY =
      JOB.add(
          Key.of(
                  "delay",
                  LawReader.DURATION,
                  "The time from calling for the job until it can start. A component that has not"
                      + " failed runs on meanwhile.")
              .orElse("0"));
  public static final Key<String> WAITS_FOR =
      JOB.add(
          Key.of(
                  "waits_for",
                  Forms.words("nothing", "shutdown"),
                  "With `shutdown`, the job starts only once the plant is shut down, after any"
                      + " `delay`.")
              .orElse("nothing"));
  public static final Key<Field> USES =
      JOB.add(
          Key.of(
                  "uses",
                  Either.<Object>of(
                          Forms.list(Forms.name("the name of a spare pool")),
                          Forms.named("spare pool", Forms.whole(1, 10_000)))
                      .checkedByReader(),
                  "The spares that the job takes: one from each pool that is listed, or a number"
                      + " from each, as in `{bearing: 2, seal: 1}`.")
              .optional("no spare"));

  private static final Section EFFECT =
      new Section("Effect of a job", "These keys say what a job does to the component.");
  public static final Key<Boolean> RENEWS =
      EFFECT.add(
          Key.of(
                  "renews",
                  Forms.FLAG,
                  "Whether the job leaves the component as good as new. Such a job takes neither"
                      + " `age_factor` nor `restores_to`.")
              .optional(
                  "false for an action, and true for a repair that has neither `age_factor` nor"
                      + " `restores_to`"));
  public static final Key<Double> AGE_FACTOR =
      EFFECT.add(
          Key.of("age_factor", Forms.SHARE, "The share of the age that is left after the job.")
              .orElse("1"));
  public static final Key<Integer> KIJIMA =
      EFFECT.add(
          Key.of(
                  "kijima",
                  Forms.whole(1, 2),
                  "With 1, `age_factor` acts only on the age gained since the last action. With 2,"
                      + " it acts on the whole age.")
              .orElse("2"));
  public static final Key<List<Field>> RESTORES_TO =
      EFFECT.add(
          Key.of(
                  "restores_to",
                  Forms.list(Forms.name("a state or `mode.state`")),
                  "The state that the job brings back. A state's name alone means that state in"
                      + " every mode that has it.")
              .optional("the state stays"));

  public static final Key<Boolean> ONLINE =
      Key.of("online", Forms.FLAG, "Whether the component keeps running during the job.")
          .orElse("false");

  public static final Section INSPECTION =
      new Section(
              "Inspection",
              "An inspection finds the state of the component's failure modes, and its hidden"
                  + " failures.")
          .including(JOB);
  public static final Key<Double> MISS_PROBABILITY =
      INSPECTION.add(
          Key.of("miss_probability", Forms.SHARE, "The chance that an inspection finds nothing.")
              .orElse("0"));
  public static final Key<Double> FALSE_ALARM =
      INSPECTION.add(
          Key.of(
                  "false_alarm",
                  Forms.SHARE,
                  "The chance that a mode in its first state is reported to be in its second.")
              .orElse("0"));
  public static final Key<Field> MEASUREMENT_ERROR =
      INSPECTION.add(
          Key.of(
                  "measurement_error",
                  Either.<Object>of(
                          Forms.number(Bound.NOT_NEGATIVE),
                          Forms.named("failure mode", Forms.number(Bound.NOT_NEGATIVE)))
                      .checkedByReader(),
                  "The standard deviation of a reading of measured wear, in the unit of its level."
                      + " Give one number, or one for each mode, as in `{crack: 0.5}`.")
              .optional("0"));
  public static final Key<List<Field>> FINDS =
      INSPECTION.add(
          Key.of(
                  "finds",
                  Forms.list(Forms.name("the name of a failure mode")),
                  "The modes whose states and hidden failures it can see.")
              .optional("all modes"));

  public static final Section ACTION =
      new Section("Action", "An action is a planned job, which a policy calls for.")
          .including(JOB)
          .including(EFFECT);
  public static final Section REPAIR =
      new Section("Repair after a failure", "This job follows each failure that is noticed.")
          .including(JOB)
          .including(EFFECT);

  static {
    for (Section planned : List.of(INSPECTION, ACTION)) {
      planned.withMisplaced(
          "A policy says when a job is due and what follows it. Move the key to a task of the"
              + " policy, as in tasks: {NAME: {do: JOB, every: 1 year}}.",
          "every",
          "first",
          "at_age",
          "on_opportunity",
          "when_found",
          "then_inspect_every");
    }
    INSPECTION.add(ONLINE);
    ACTION.add(ONLINE);
  }

  private JobKeys() {}
}
