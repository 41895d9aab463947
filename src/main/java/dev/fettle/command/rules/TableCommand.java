package dev.fettle.command.rules;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.base.Units;
import dev.fettle.command.CommandContext;
import dev.fettle.command.CommandType;
import dev.fettle.command.FettleCommand;
import dev.fettle.command.FinishedRun;
import dev.fettle.command.RunRecorder;
import dev.fettle.command.flags.TableFlags;
import dev.fettle.fuzzy.FunctionBlock;
import dev.fettle.fuzzy.fcl.FclFile;
import dev.fettle.fuzzy.formats.RuleFormat;
import dev.fettle.fuzzy.tools.DecisionTable;
import dev.fettle.fuzzy.tools.RuleChecker;
import dev.fettle.fuzzy.tools.RuleRewriter;
import dev.fettle.input.records.RuleTables;
import dev.fettle.input.table.TableOptions;
import dev.fettle.report.page.Csv;
import dev.fettle.report.page.Xlsx;
import dev.fettle.report.store.AtomicFile;
import dev.fettle.report.view.rules.DecisionTableView;
import dev.fettle.result.rules.DecisionTableResult;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Turns rules into a decision table, or takes an edited table back into the rule file. */
@Command(
    description = "Turn rules into a decision table, or take an edited table back into the file.",
    footer = {
      "%nExample: fettle rules table wear.fcl --out wear.csv",
      "   then: fettle rules table wear.fcl --from wear.csv"
    })
public final class TableCommand implements FettleCommand<DecisionTableResult> {
  public static final String NAME = "rules table";
  public static final CommandType<DecisionTableResult> TYPE =
      CommandType.of(NAME, TableCommand::new, (outcome, result) -> new DecisionTableView(result))
          .withOutput(CommandType.Output.TERMINAL);

  @Mixin private BlockOptions arguments = new BlockOptions();
  @Mixin private TableFlags format = new TableFlags();

  @Option(
      names = "--from",
      paramLabel = "TABLE",
      description = "Replace the file's rules by this table's. Terms and comments stay.")
  private @Nullable Path from;

  @Option(
      names = "--out",
      paramLabel = "NEW_FILE",
      description =
          "Where to write the table (.csv or .xlsx) or, with --from, the rules. Default: standard"
              + " output; with --from, FILE itself.")
  private @Nullable Path to;

  @Override
  public CommandType<DecisionTableResult> type() {
    return TYPE;
  }

  @Override
  public FinishedRun<DecisionTableResult> run(CommandContext context) {
    arguments.refuseInputs(
        "this command takes one rule file. To read a table, write --from before it.");
    RuleBlock rules = arguments.load(context);
    context.finishBeforeExit();
    FinishedRun<DecisionTableResult> finished =
        from == null ? toTable(rules, to) : fromTable(rules, from, format.options(), to);
    context.setInterruptionMessage("The work was finished, and nothing is left to do.");
    return finished;
  }

  /** The rules as a decision table, which is also written to {@code to} if that is given. */
  public static FinishedRun<DecisionTableResult> toTable(RuleBlock rules, @Nullable Path to) {
    DecisionTableResult table = asTable(rules.block(), "");
    if (to == null) {
      return rules.finish(TYPE, rules.start(List.of()), table);
    }
    AtomicFile.write(to, bytes(table, rules.block().name(), to), null);
    return rules.finish(
        TYPE,
        rules.start(List.of("--out", to.toString())),
        asTable(
            rules.block(),
            "Wrote " + Numbers.count(table.rows().size(), "rule", "rules") + " to " + to + "."));
  }

  /** The ending of the file's name chooses its format. */
  private static byte[] bytes(DecisionTableResult table, String name, Path to) {
    if (to.toString().matches("(?is).*\\.(xls[bm]?|ods|numbers)")) {
      throw new InputException(
          Location.of("--out"),
          "Fettle does not write this kind of workbook. End the name with .xlsx or .csv.");
    }
    if (!to.toString().matches("(?is).*\\.xlsx")) {
      return Csv.of(table.headers(), table.rows()).bytes();
    }
    return Xlsx.of(
        name,
        table.headers(),
        table.rows().stream().map(row -> withNumbers(table.headers(), row)).toList());
  }

  /** Weights and plain labels become numbers, so that a spreadsheet can sort by them. */
  private static List<Object> withNumbers(List<String> headers, List<String> row) {
    return IntStream.range(0, row.size())
        .<Object>mapToObj(
            column -> {
              String cell = row.get(column);
              boolean number =
                  headers.get(column).equals(DecisionTable.WEIGHT)
                      || (headers.get(column).equals(DecisionTable.RULE)
                          && cell.matches("[1-9]\\d{0,8}"));
              return number ? (Object) Units.number(cell) : cell;
            })
        .toList();
  }

  private static DecisionTableResult asTable(FunctionBlock of, String done) {
    DecisionTable table = new DecisionTable(of);
    List<String> headers = table.headers();
    return new DecisionTableResult(
        headers,
        table.rows().stream().map(row -> headers.stream().map(row::cell).toList()).toList(),
        done);
  }

  /** Takes a decision table's rules into the file itself, or into a copy at {@code to}. */
  public static FinishedRun<DecisionTableResult> fromTable(
      RuleBlock rules, Path from, TableOptions options, @Nullable Path to) {
    if (to != null && to.toString().matches("(?is).*\\.(xls[xbm]?|ods)")) {
      throw new InputException(
          Location.of("--out"),
          "with --from, this command writes rules, and not a table. End the name with .fcl.");
    }
    Path target = to == null ? rules.file().path() : to;
    RuleFormat.requireFcl(target.toString(), "Name a new .fcl file with --out.");
    RunRecorder recorder = rules.start(to == null ? List.of() : List.of("--out", to.toString()));
    RuleRewriter.Rewritten result =
        RuleRewriter.rewrite(
            rules.parsed(),
            rules.block(),
            rules.readTable(
                recorder, "--from", from, options, new RuleTables(rules.block())::decisionTable));
    if (to != null || !result.text().equals(rules.parsed().text())) {
      AtomicFile.write(
          target, rules.file().encode(result.text()), to == null ? rules.file().bytes() : null);
    }
    FunctionBlock now =
        FclFile.parse(target.toString(), result.text())
            .block(rules.blockName(), rules.block().at(), "--block");
    recorder.warn(RuleChecker.check(now));
    return rules.finish(
        TYPE,
        recorder,
        asTable(
            now,
            target
                + ": "
                + Numbers.count(result.changed(), "rule", "rules")
                + " changed, "
                + result.added()
                + " added, "
                + result.removed()
                + " removed."));
  }
}
