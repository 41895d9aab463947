package dev.fettle.cli;

import dev.fettle.BadInputException;
import dev.fettle.Fettle;
import dev.fettle.base.InputException;
import dev.fettle.base.Spelling;
import dev.fettle.fleet.FleetExecutor;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The {@code fettle} command. */
@Command(
    name = "fettle",
    description =
        "Finds maintenance policies from experts' fuzzy rules, by Monte Carlo simulation and a"
            + " Pareto search.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    sortOptions = false,
    usageHelpWidth = 100,
    abbreviateSynopsis = true)
public final class Main {
  static final int FOUND_ERRORS = 1;
  static final int BAD_INPUT = 2;
  static final int FAULT = 70;

  private static final Map<String, Supplier<Object>> COMMANDS = new LinkedHashMap<>();

  static {
    COMMANDS.put("init", InitCli::new);
    COMMANDS.put("optimise", OptimiseCli::new);
    COMMANDS.put("evaluate", EvaluateCli::new);
    COMMANDS.put("sweep", SweepCli::new);
    COMMANDS.put("trace", TraceCli::new);
    COMMANDS.put("compare", CompareCli::new);
    COMMANDS.put("sensitivity", SensitivityCli::new);
    COMMANDS.put("fleet", () -> new FleetCli(null));
    COMMANDS.put("hazard", HazardCli::new);
    COMMANDS.put("fit", FitCli::new);
    COMMANDS.put("rules", RulesCli::new);
    COMMANDS.put("workbench", WorkbenchCli::new);
    COMMANDS.put("completion", CompletionCli::new);
  }

  private Main() {}

  public static void main(String[] args) {
    boolean json = List.of(args).contains("--json") || List.of(args).contains("--brief");
    PrintWriter err = Terminal.err();
    System.exit(Interruption.watch(err, () -> run(Terminal.out(json), err, args)));
  }

  /** Runs a command, and gives its exit status. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    return run(commandLine(args), out, err, args);
  }

  /** Runs the fleet command with its searches elsewhere, and gives its exit status. */
  public static int fleet(FleetExecutor farm, String... args) {
    String[] words =
        Stream.concat(
                Stream.of("fleet"),
                Arrays.stream(args).skip(args.length > 0 && args[0].equals("fleet") ? 1 : 0))
            .toArray(String[]::new);
    CommandLine line = new CommandLine(new Main()).addSubcommand(new FleetCli(farm));
    PrintWriter err = Terminal.err();
    return Interruption.watch(err, () -> run(line, Terminal.out(true), err, words));
  }

  private static int run(CommandLine line, PrintWriter out, PrintWriter err, String... args) {
    line.setOut(out).setErr(err).setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
    line.setParameterExceptionHandler((problem, words) -> usage(problem));
    line.setExecutionExceptionHandler((problem, command, parsed) -> failure(problem, err));
    try {
      if (lostAccents(args)) {
        err.println(
            "error: Java cannot read the accents in this command, because the locale is not"
                + " installed or has none. Start Fettle with its \"fettle\" script, or set"
                + " LC_ALL=C.UTF-8.");
        return BAD_INPUT;
      }
      int status = line.execute(args);
      if (out.checkError()) {
        err.println(
            "error: standard output could not be written in full. Check that its disk has room, or"
                + " that the program which reads it has not ended. Files that the command wrote"
                + " are not affected.");
        return Math.max(status, BAD_INPUT);
      }
      return status;
    } catch (OutOfMemoryError full) {
      err.println(
          "error: Java ran out of memory. Give it more, as in FETTLE_JAVA_OPTIONS=-Xmx4g, or make"
              + " the study smaller.");
      return FAULT;
    } catch (StackOverflowError | AssertionError | LinkageError problem) {
      return failure(problem, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** In the POSIX locale, Java puts the replacement character for each byte beyond ASCII. */
  private static boolean lostAccents(String... args) {
    return "ANSI_X3.4-1968".equals(System.getProperty("sun.jnu.encoding"))
        && String.join(" ", args).indexOf(0xFFFD) >= 0;
  }

  /** Reading a command's annotations takes time, so only the one that is asked for is read. */
  static CommandLine commandLine(String... args) {
    CommandLine line = new CommandLine(new Main());
    add(line, COMMANDS.entrySet(), args.length > 0 ? args[0] : "");
    if (line.getSubcommands().containsKey("rules")) {
      add(line.getSubcommands().get("rules"), RulesCli.COMMANDS, args.length > 1 ? args[1] : "");
    }
    line.getCommandSpec()
        .usageMessage()
        .footer(
            "%nStart with: fettle init my-plant, then fettle optimise my-plant/study.yaml",
            "Exit status: 0 done; 1 a check found errors, or no policy meets the limits; 2 bad"
                + " input or usage; 70 a fault in Fettle; 130 stopped by Ctrl-C.");
    return line;
  }

  private static void add(
      CommandLine parent, Collection<Map.Entry<String, Supplier<Object>>> commands, String wanted) {
    boolean known = commands.stream().anyMatch(command -> command.getKey().equals(wanted));
    commands.stream()
        .filter(command -> !known || command.getKey().equals(wanted))
        .forEach(command -> parent.addSubcommand(command.getValue().get()));
  }

  private static int usage(ParameterException problem) {
    CommandLine command = problem.getCommandLine();
    PrintWriter err = command.getErr();
    if (String.valueOf(problem.getMessage()).startsWith("Missing required subcommand")) {
      command.usage(err);
      return BAD_INPUT;
    }
    String message =
        String.valueOf(problem.getMessage()).replaceAll("\\(?java\\.[\\w.]+Exception:? ?", "(");
    if (problem instanceof CommandLine.UnmatchedArgumentException unmatched) {
      String word = unmatched.getUnmatched().get(0);
      if (word.startsWith("-")) {
        message =
            Spelling.unknown(
                "option",
                word.split("=", -1)[0],
                command.getCommandSpec().options().stream()
                    .map(CommandLine.Model.OptionSpec::longestName)
                    .toList());
      } else if (!command.getSubcommands().isEmpty()) {
        message = Spelling.unknown("command", word, command.getSubcommands().keySet());
      }
    }
    err.println("error: " + message);
    err.println("See \"" + command.getCommandSpec().qualifiedName() + " --help\".");
    return BAD_INPUT;
  }

  private static int failure(Throwable problem, PrintWriter err) {
    if (problem instanceof BadInputException || problem instanceof InputException) {
      err.println(problem.getMessage());
      return BAD_INPUT;
    }
    if (Interruption.happened()) {
      // The work was given up, or Spark has stopped under it.
      return Interruption.STATUS;
    }
    err.println(
        "error: this is a fault in Fettle "
            + Fettle.version()
            + ", not in your files. Please report it with the lines below.");
    problem.printStackTrace(err);
    return FAULT;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"Fettle " + Fettle.version()};
    }
  }
}
