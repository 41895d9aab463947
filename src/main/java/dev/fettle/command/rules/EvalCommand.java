package dev.fettle.command.rules;

import dev.fettle.base.Location;
import dev.fettle.command.CommandContext;
import dev.fettle.command.CommandType;
import dev.fettle.command.FettleCommand;
import dev.fettle.command.FinishedRun;
import dev.fettle.command.RunRecorder;
import dev.fettle.command.flags.TableFlags;
import dev.fettle.fuzzy.inference.Inference;
import dev.fettle.fuzzy.inference.RuleBase;
import dev.fettle.input.records.RuleTables;
import dev.fettle.input.table.TableOptions;
import dev.fettle.report.view.rules.RuleAnswersView;
import dev.fettle.result.rules.RuleAnswers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Gives a block's outputs at one point, or at each row of a table. */
@Command(
    description = "Give the outputs at one point, or at each row of a table.",
    footer =
        "%nExample: fettle rules eval fcl-rules/feed-pump-seals/environment.fcl amplitude=3"
            + " frequency=80")
public final class EvalCommand implements FettleCommand<RuleAnswers> {
  public static final String NAME = "rules eval";
  public static final CommandType<RuleAnswers> TYPE =
      CommandType.of(NAME, EvalCommand::new, (outcome, result) -> new RuleAnswersView(result))
          .withOutput(CommandType.Output.TERMINAL);

  @Mixin private BlockOptions arguments = new BlockOptions();
  @Mixin private TableFlags format = new TableFlags();

  @Option(
      names = "--inputs",
      paramLabel = "TABLE",
      description = "A table whose header names the inputs.")
  private @Nullable Path table;

  @Override
  public CommandType<RuleAnswers> type() {
    return TYPE;
  }

  @Override
  public FinishedRun<RuleAnswers> run(CommandContext context) {
    if (table == null) {
      return evaluate(arguments.load(context), arguments.inputs());
    }
    arguments.refuseInputs("with --inputs, every value comes from the table. Add a column for it.");
    return evaluate(arguments.load(context), table, format.options());
  }

  public static FinishedRun<RuleAnswers> evaluate(RuleBlock rules, List<String> words) {
    return rules.finish(
        TYPE,
        rules.start(words),
        answers(rules, List.of(rules.inputs().point(words, Location.of(rules.file().name())))));
  }

  public static FinishedRun<RuleAnswers> evaluate(
      RuleBlock rules, Path table, TableOptions options) {
    RunRecorder recorder = rules.start(List.of());
    return rules.finish(
        TYPE,
        recorder,
        answers(
            rules,
            rules.readTable(
                recorder, "--inputs", table, options, new RuleTables(rules.block())::points)));
  }

  private static RuleAnswers answers(RuleBlock rules, List<Map<String, Object>> points) {
    Inference inference = RuleBase.compile(rules.block()).newInference();
    List<RuleAnswers.Row> rows = new ArrayList<>();
    for (Map<String, Object> point : points) {
      rules.inputs().fire(inference, point);
      Map<String, Double> values = new LinkedHashMap<>();
      Map<String, Map<String, Double>> degrees = new LinkedHashMap<>();
      for (int o = 0; o < rules.block().outputs().size(); o++) {
        int output = o;
        values.put(rules.block().outputs().get(o).name(), inference.value(o));
        degrees.put(
            rules.block().outputs().get(o).name(),
            Explainer.degrees(
                rules.block().outputs().get(o).variable(), t -> inference.degree(output, t)));
      }
      rows.add(new RuleAnswers.Row(point, values, degrees));
    }
    return new RuleAnswers(rows);
  }
}
