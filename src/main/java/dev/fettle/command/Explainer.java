package dev.fettle.command;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.condition.Condition;
import dev.fettle.failure.FuzzyModel;
import dev.fettle.failure.rules.RuleChain;
import dev.fettle.failure.rules.StateChoice;
import dev.fettle.fuzzy.FunctionBlock;
import dev.fettle.fuzzy.Premise;
import dev.fettle.fuzzy.Rule;
import dev.fettle.fuzzy.Variable;
import dev.fettle.fuzzy.inference.Inference;
import dev.fettle.model.Candidate;
import dev.fettle.model.Setup;
import dev.fettle.result.rules.Explanation;
import dev.fettle.simulation.trace.Tracer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts into words what a block has just concluded, and why. */
public final class Explainer {
  private Explainer() {}

  /** One block as {@code inference} left it. {@code origin} says where each input comes from. */
  public static Explanation.Step step(
      String title,
      FunctionBlock block,
      Inference inference,
      IntFunction<String> origin,
      List<String> verdict) {
    List<Explanation.Reading> inputs =
        IntStream.range(0, block.inputs().size())
            .mapToObj(
                i ->
                    new Explanation.Reading(
                        block.inputs().get(i).name(),
                        origin.apply(i),
                        inference.input(i),
                        degrees(block.inputs().get(i), t -> inference.membership(i, t))))
            .toList();
    List<Explanation.Reading> outputs =
        IntStream.range(0, block.outputs().size())
            .mapToObj(
                o ->
                    new Explanation.Reading(
                        block.outputs().get(o).name(),
                        "",
                        inference.value(o),
                        degrees(block.outputs().get(o).variable(), t -> inference.degree(o, t))))
            .toList();
    double[] supports = inference.supports();
    List<Explanation.Fired> fired = new ArrayList<>();
    for (int r = 0; r < supports.length; r++) {
      Rule rule = block.rules().get(r);
      if (supports[r] > 0) {
        fired.add(
            new Explanation.Fired(
                rule.label(),
                rule.at().line(),
                block.text(rule),
                supports[r],
                weakest(block, rule, inference)));
      }
    }
    fired.sort(Comparator.comparingDouble(rule -> -rule.support()));
    List<String> sentences =
        Stream.concat(
                IntStream.range(0, outputs.size())
                    .mapToObj(o -> sentence(block, o, outputs.get(o), supports)),
                verdict.stream())
            .toList();
    return new Explanation.Step(
        title, inputs, fired, supports.length - fired.size(), outputs, sentences);
  }

  static Map<String, Double> degrees(Variable variable, IntToDoubleFunction degree) {
    Map<String, Double> degrees = new LinkedHashMap<>();
    for (int t = 0; t < variable.terms().size(); t++) {
      degrees.put(variable.terms().get(t).name(), degree.applyAsDouble(t));
    }
    return degrees;
  }

  /** The least true clause of a plain conjunction; empty if there is no one such. */
  private static String weakest(FunctionBlock block, Rule rule, Inference inference) {
    List<Premise> parts = rule.premise().conjuncts();
    if (parts.size() < 2
        || !parts.stream()
            .allMatch(
                part -> part instanceof Premise.Is is && is.variable() < block.inputs().size())) {
      return "";
    }
    ToDoubleFunction<Premise.Is> degree = is -> inference.membership(is.variable(), is.term());
    return rule.premise()
        .clauses()
        .min(Comparator.comparingDouble(degree))
        .filter(is -> degree.applyAsDouble(is) < 1)
        .map(block::text)
        .orElse("");
  }

  private static String sentence(
      FunctionBlock block, int output, Explanation.Reading reading, double[] supports) {
    double top =
        reading.degrees().values().stream().mapToDouble(Double::doubleValue).max().orElse(0);
    if (top == 0) {
      return "No rule concludes "
          + reading.name()
          + ", so it "
          + (Double.isNaN(reading.value())
              ? "has no value."
              : "takes its default, " + Numbers.rounded(reading.value(), 6) + ".");
    }
    List<String> terms = List.copyOf(reading.degrees().keySet());
    List<String> strongest =
        terms.stream()
            .filter(term -> reading.degrees().getOrDefault(term, 0.0) >= top - StateChoice.TIE)
            .toList();
    Rule.Conclusion first = new Rule.Conclusion(output, terms.indexOf(strongest.get(0)));
    int main =
        IntStream.range(0, supports.length)
            .filter(r -> block.rules().get(r).conclusions().contains(first))
            .boxed()
            .max(Comparator.comparingDouble(r -> supports[r]))
            .orElseThrow();
    return reading.name()
        + " is "
        + (strongest.size() > 1
            ? "equally " + String.join(" and ", strongest)
            : "mostly "
                + strongest.get(0)
                + ", above all by rule "
                + block.rules().get(main).label())
        + ".";
  }

  /** Every fuzzy mode of a study at a time in its life without failures. */
  public static FinishedRun atTime(StudyRun run, @Nullable String wanted, String at) {
    Candidate policy = Candidate.of(run.policy(wanted));
    Setup setup = run.study.nominal(policy);
    double time = HazardCommand.hours(at, "--at");
    run.recorder.say("--at", at);
    run.warnOfOneDraw();
    if (time > setup.grid().mission()) {
      throw new InputException(
          Location.of("--at"),
          "the mission ends at "
              + Numbers.hours(setup.grid().mission())
              + ". Give a time within it.");
    }
    List<Explanation.Step> steps = new ArrayList<>();
    for (Tracer.Glimpse seen :
        run.simulator.glimpse(setup, run.study.at(), run.evaluator.seed(), time)) {
      List<RuleChain.Link> links = seen.model().chain().links();
      for (int b = 0; b < links.size(); b++) {
        RuleChain.Link link = links.get(b);
        String title =
            seen.component()
                + ", "
                + seen.mode()
                + ", at "
                + Numbers.hours(seen.time())
                + " without failures: "
                + (b == links.size() - 1 ? "forward" : "backward")
                + " block "
                + link.rules().block().name();
        steps.add(
            step(
                title,
                link.rules().block(),
                seen.reader().block(b),
                input -> origin(link.sources().get(input), links),
                b == links.size() - 1 ? verdict(seen) : List.of()));
      }
    }
    if (steps.isEmpty()) {
      throw new InputException(
          run.study.at(),
          "this study has no fuzzy failure mode, so there are no rules to explain. \"fettle"
              + " hazard\" shows its models.");
    }
    return run.finish(new Explanation(steps), policy, 1, 1, true);
  }

  private static String origin(RuleChain.Source source, List<RuleChain.Link> links) {
    if (source instanceof RuleChain.Measured measured) {
      return measured.condition() instanceof Condition.Constant
          ? "fixed"
          : measured.mean()
              ? "mean of " + measured.name() + " since renewal"
              : measured.name() + " now";
    }
    if (source instanceof RuleChain.Earlier earlier) {
      return "from block " + links.get(earlier.link()).rules().block().name();
    }
    return source instanceof RuleChain.PresentState
        ? "the state so far"
        : source.toString().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  private static List<String> verdict(Tracer.Glimpse seen) {
    FuzzyModel model = seen.model();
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
    String level = Numbers.rounded(model.level(degrees, seen.after()), 4);
    return List.of(
        how
            + "; a state never improves by itself. So it "
            + (seen.after() == seen.before()
                ? "stays " + state
                : "turns from " + model.states().get(seen.before()) + " to " + state)
            + ".",
        (model.blends() ? "Blended by the degrees, it" : "In that state it")
            + (model.base() == null
                ? " fails at " + level + " per hour."
                : " fails at " + level + " times its base hazard."));
  }
}
