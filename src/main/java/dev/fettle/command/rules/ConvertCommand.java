package dev.fettle.command.rules;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.command.CommandContext;
import dev.fettle.command.CommandType;
import dev.fettle.command.FettleCommand;
import dev.fettle.command.FinishedRun;
import dev.fettle.fuzzy.formats.RuleFormat;
import dev.fettle.report.store.AtomicFile;
import dev.fettle.report.view.rules.ConversionView;
import dev.fettle.result.rules.Conversion;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes the rules of a .fis or .fll file as FCL. */
@Command(
    description = "Write MATLAB's .fis or fuzzylite's .fll rules as FCL.",
    footer = "%nExample: fettle rules convert wear.fis --out wear.fcl")
public final class ConvertCommand implements FettleCommand<Conversion> {
  public static final String NAME = "rules convert";
  public static final CommandType<Conversion> TYPE =
      CommandType.of(NAME, ConvertCommand::new, (outcome, result) -> new ConversionView(result))
          .withOutput(CommandType.Output.TERMINAL);

  @Parameters(index = "0", paramLabel = "FILE", description = "The .fis or .fll file.")
  private Path file = Path.of("");

  @Option(
      names = "--out",
      paramLabel = "NEW_FILE",
      description = "Where to write the FCL. Default: standard output.")
  private @Nullable Path to;

  @Override
  public CommandType<Conversion> type() {
    return TYPE;
  }

  @Override
  public FinishedRun<Conversion> run(CommandContext context) {
    RuleBlock rules = new RuleBlock(context.source(), file, null);
    context.finishBeforeExit();
    FinishedRun<Conversion> finished = convert(rules, to);
    context.setInterruptionMessage("The work was finished, and nothing is left to do.");
    return finished;
  }

  /** The rules as FCL, which is also written to {@code to} if that is given. */
  public static FinishedRun<Conversion> convert(RuleBlock rules, @Nullable Path to) {
    if (RuleFormat.of(rules.file().name()) == RuleFormat.FCL) {
      throw new InputException(
          Location.of(rules.file().name()),
          "this file is FCL already. Name a .fis or .fll file to convert.");
    }
    String fcl = rules.parsed().text();
    if (to != null) {
      RuleFormat.requireFcl(to.toString(), "Give the new file a name that ends in .fcl.");
      AtomicFile.write(to, fcl.getBytes(StandardCharsets.UTF_8), null);
    }
    return rules.finish(
        TYPE,
        rules.start(to == null ? List.of() : List.of("--out", to.toString())),
        new Conversion(fcl, rules.block().rules().size(), to == null ? null : to.toString()));
  }
}
