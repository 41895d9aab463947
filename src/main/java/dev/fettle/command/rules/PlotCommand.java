package dev.fettle.command.rules;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.command.CommandContext;
import dev.fettle.command.CommandType;
import dev.fettle.command.FettleCommand;
import dev.fettle.command.FinishedRun;
import dev.fettle.command.RunRecorder;
import dev.fettle.fuzzy.tools.RuleChecker;
import dev.fettle.report.view.rules.RulePlotView;
import dev.fettle.result.rules.RulePlot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Draws a block's terms, its rule table and its outputs. */
@Command(
    description = "Draw the terms, the rule table, and each output over two inputs.",
    footer =
        "%nExample: fettle rules plot fcl-rules/feed-pump-seals/degradation.fcl --over"
            + " age,maintenance previous=good")
public final class PlotCommand implements FettleCommand<RulePlot> {
  public static final String NAME = "rules plot";
  public static final CommandType<RulePlot> TYPE =
      CommandType.of(NAME, PlotCommand::new, (outcome, result) -> new RulePlotView(result));

  @Mixin private BlockOptions arguments = new BlockOptions();

  @Option(
      names = "--over",
      split = ",",
      paramLabel = "INPUT",
      description = "The heat map's two inputs. Default: the first two without a value.")
  private List<String> over = new ArrayList<>();

  @Override
  public CommandType<RulePlot> type() {
    return TYPE;
  }

  @Override
  public FinishedRun<RulePlot> run(CommandContext context) {
    return plot(arguments.load(context), over, arguments.inputs());
  }

  /**
   * Draws each output over the named inputs, and over the first free ones where fewer than two are
   * named.
   */
  public static FinishedRun<RulePlot> plot(RuleBlock rules, List<String> over, List<String> words) {
    RunRecorder recorder = rules.start(words);
    over.forEach(name -> recorder.addArguments("--over", name));
    Map<String, Object> given = rules.inputs().words(words);
    Location flag = Location.of("--over");
    List<Integer> named =
        over.stream().map(name -> rules.inputs().input(name, flag)).distinct().toList();
    if (named.size() > 2
        || named.stream()
            .anyMatch(input -> given.containsKey(rules.block().inputNames().get(input)))) {
      throw new InputException(
          flag, "name one or two rules.inputs(), and give those no fixed value.");
    }
    Stream<Integer> free =
        IntStream.range(0, rules.block().inputs().size())
            .filter(
                i ->
                    rules.inputs().isNeeded(i)
                        && !given.containsKey(rules.block().inputNames().get(i)))
            .boxed()
            .sorted(Comparator.comparing(i -> rules.block().inputs().get(i).isDiscrete()));
    recorder.warn(RuleChecker.check(rules.block()));
    return rules.finish(
        TYPE,
        recorder,
        new RulePlotBuilder(rules.block(), given)
            .draw(Stream.concat(named.stream(), free).distinct().limit(2).toList()));
  }
}
