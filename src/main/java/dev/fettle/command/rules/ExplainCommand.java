package dev.fettle.command.rules;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.command.CommandContext;
import dev.fettle.command.CommandType;
import dev.fettle.command.FettleCommand;
import dev.fettle.command.FinishedRun;
import dev.fettle.command.RunOptions;
import dev.fettle.command.StudyRun;
import dev.fettle.condition.Condition;
import dev.fettle.failure.FuzzyModel;
import dev.fettle.failure.rules.PaceRules;
import dev.fettle.failure.rules.RuleChain;
import dev.fettle.failure.rules.RuleTimeUnit;
import dev.fettle.fuzzy.inference.Inference;
import dev.fettle.fuzzy.inference.RuleBase;
import dev.fettle.input.StudyFile;
import dev.fettle.model.Component;
import dev.fettle.model.LongRun;
import dev.fettle.model.Setup;
import dev.fettle.model.study.Candidate;
import dev.fettle.report.view.rules.ExplanationView;
import dev.fettle.result.rules.Explanation;
import dev.fettle.simulation.trace.Tracer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Says which rules fire and why, at one point or at a time in a study. */
@Command(
    description = "Say which rules fire and why: at one point, or for a study at a time.",
    footer = "%nExample: fettle rules explain policies/feed-pump-seals.yaml --at 12600")
public final class ExplainCommand implements FettleCommand<Explanation> {
  public static final String NAME = "rules explain";
  public static final CommandType<Explanation> TYPE =
      CommandType.of(NAME, ExplainCommand::new, (outcome, result) -> new ExplanationView(result))
          .withOutput(CommandType.Output.TERMINAL);

  @Mixin private BlockOptions arguments = new BlockOptions();

  @Option(
      names = "--at",
      paramLabel = "T",
      description = "FILE is a study: the time in its life without failures.")
  private @Nullable String time;

  @Option(
      names = "--policy",
      paramLabel = "NAME",
      description = "The study's policy. Default: the first.")
  private @Nullable String policy;

  @Option(
      names = "--set",
      paramLabel = "PATH=VALUE",
      description = "Change a value of the study. Repeatable.")
  private List<String> overrides = new ArrayList<>();

  @Override
  public CommandType<Explanation> type() {
    return TYPE;
  }

  @Override
  public FinishedRun<Explanation> run(CommandContext context) {
    if (time == null) {
      if (policy != null || !overrides.isEmpty()) {
        throw new InputException(
            Location.of("--at"),
            "--policy and --set are for a study, which needs a time. Give one with --at.");
      }
      return explain(arguments.load(context), arguments.inputs());
    }
    arguments.refuseInputs("a study gives the rules their inputs. Change its values with --set.");
    if (arguments.namesABlock()) {
      throw new InputException(
          Location.of("--block"), "every block of a study is explained. Leave --block out.");
    }
    RunOptions options = RunOptions.of(overrides);
    return atTime(
        StudyFile.load(context.source(), arguments.file(), options.settings()),
        options,
        policy,
        time);
  }

  /** Explains one block at the point that the {@code name=value} words give. */
  public static FinishedRun<Explanation> explain(RuleBlock rules, List<String> words) {
    Inference inference = RuleBase.compile(rules.block()).newInference();
    rules.inputs().fire(inference, rules.inputs().point(words, Location.of(rules.file().name())));
    return rules.finish(
        TYPE,
        rules.start(words),
        new Explanation(
            List.of(
                Explainer.step(
                    ("block " + rules.block().name()).strip(),
                    rules.block(),
                    inference,
                    input -> "",
                    List.of()))));
  }

  /** Explains the rules of every mode of a study at a time in its life without failures. */
  public static FinishedRun<Explanation> atTime(
      StudyFile file, RunOptions options, @Nullable String wanted, String at) {
    StudyRun run = new StudyRun(file, options);
    Candidate policy = Candidate.of(run.policy(wanted));
    Setup setup = run.study().nominal(policy);
    double time = StudyRun.hours(at, "--at");
    run.recorder().addArguments("--at", at);
    run.warnOfOneDraw();
    if (setup.longRun() != null && time > setup.grid().mission()) {
      setup = setup.over(LongRun.gridUpTo(time, setup.grid(), "--at"));
    }
    if (time > setup.grid().mission()) {
      throw new InputException(
          Location.of("--at"),
          "the mission ends at "
              + Numbers.hours(setup.grid().mission())
              + ". Give a time within it.");
    }
    List<Explanation.Step> steps =
        steps(
            setup, run.simulator().glimpse(setup, run.study().at(), run.evaluator().seed(), time));
    if (steps.isEmpty()) {
      throw new InputException(
          run.study().at(),
          "this study has no fuzzy failure mode and no pace by rules, so there are no rules to"
              + " explain. \"fettle hazard\" shows its models.");
    }
    return run.finish(TYPE, new Explanation(steps), policy, 1, 1, true);
  }

  /** Copies of a component that are all in the same condition are explained once. */
  private static List<Explanation.Step> steps(Setup setup, List<Tracer.Glimpse> glimpses) {
    Map<String, List<Tracer.Glimpse>> byCopy =
        glimpses.stream().collect(Collectors.groupingBy(Tracer.Glimpse::component));
    List<Explanation.Step> steps = new ArrayList<>();
    for (Component component : setup.components()) {
      List<List<Tracer.Glimpse>> copies =
          IntStream.range(0, component.count())
              .mapToObj(copy -> byCopy.getOrDefault(component.nameOf(copy), List.of()))
              .toList();
      String each = component.name() + " (each of " + component.count() + ")";
      if (copies.size() > 1
          && copies.stream().map(copy -> steps(each, copy)).distinct().count() == 1) {
        steps.addAll(steps(each, copies.get(0)));
      } else {
        for (int copy = 0; copy < copies.size(); copy++) {
          steps.addAll(steps(component.nameOf(copy), copies.get(copy)));
        }
      }
    }
    return steps;
  }

  private static List<Explanation.Step> steps(String component, List<Tracer.Glimpse> modes) {
    List<Explanation.Step> steps = new ArrayList<>();
    for (Tracer.Glimpse seen : modes) {
      List<RuleChain.Link> links = seen.chain().links();
      for (int b = 0; b < links.size(); b++) {
        RuleChain.Link link = links.get(b);
        String title =
            component
                + ", "
                + seen.mode()
                + ", at "
                + Numbers.hours(seen.time())
                + " without failures: "
                + (b == links.size() - 1 ? "forward" : "backward")
                + " block "
                + link.rules().block().name();
        steps.add(
            Explainer.step(
                title,
                link.rules().block(),
                seen.reader().block(b),
                input -> origin(link.sources().get(input), seen.chain()),
                b == links.size() - 1 ? verdict(seen) : List.of()));
      }
    }
    return steps;
  }

  private static String origin(RuleChain.Source source, RuleChain chain) {
    if (source instanceof RuleChain.GivenTerm) {
      return "given as a term";
    }
    if (source instanceof RuleChain.Measured measured) {
      return measured.condition() instanceof Condition.Constant
          ? "fixed"
          : measured.mean()
              ? "mean of " + measured.name() + " since renewal"
              : measured.name() + " now";
    }
    if (source instanceof RuleChain.Earlier earlier) {
      return "from block " + chain.links().get(earlier.link()).rules().block().name();
    }
    if (source instanceof RuleChain.BuiltIn builtIn) {
      boolean converted = builtIn.isTime() && !chain.timeUnit().equals(RuleTimeUnit.HOURS);
      return builtIn.name().toLowerCase(Locale.ROOT).replace('_', ' ')
          + (converted ? " in " + chain.timeUnit().plural() : "");
    }
    return "the state so far";
  }

  private static List<String> verdict(Tracer.Glimpse seen) {
    if (!(seen.model() instanceof FuzzyModel model)) {
      String pace = Numbers.rounded(PaceRules.paceOf(seen.chain(), seen.reader()), 4);
      return List.of(
          "The pace is "
              + pace
              + ", so a running hour wears the part as much as "
              + pace
              + " h do at a pace of 1.");
    }
    Inference forward = seen.reader().block(model.chain().links().size() - 1);
    double[] degrees =
        IntStream.range(0, model.states().size())
            .mapToDouble(s -> forward.degree(model.chain().output(), s))
            .toArray();
    String how =
        switch (model.choice().kind()) {
          case STRONGEST -> "The strongest state counts, and the healthier in a tie";
          case QUANTILE ->
              "The state at the "
                  + Numbers.exact(model.choice().quantile())
                  + " quantile of the degrees counts";
          case SAMPLED -> "Each unit draws a quantile of the degrees, here the middle one";
        };
    String state = model.states().get(seen.after());
    double level = model.rateOrFactor(degrees, seen.after());
    RuleTimeUnit unit = model.chain().timeUnit();
    return List.of(
        how
            + "; a state never improves by itself. So it "
            + (seen.after() == seen.before()
                ? "stays " + state
                : "turns from " + model.states().get(seen.before()) + " to " + state)
            + ".",
        (model.blends() ? "Blended by the degrees, it" : "In that state it")
            + (model.base() == null
                ? " fails at "
                    + Numbers.rounded(level * unit.toHours(1), 4)
                    + " per "
                    + unit.singular()
                    + "."
                : " fails at " + Numbers.rounded(level, 4) + " times its base hazard."));
  }
}
