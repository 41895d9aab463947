package dev.fettle.cli;

import dev.fettle.base.InputException;
import dev.fettle.base.Resources;
import dev.fettle.base.Spelling;
import dev.fettle.fleet.FleetCommand;
import dev.fettle.fleet.FleetExecutor;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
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

  /** Runs the fleet command with its searches on another executor, and gives its exit status. */
  public static int fleet(FleetExecutor executor, String... args) {
    String[] words =
        Stream.concat(
                Stream.of("fleet"),
                Arrays.stream(args).skip(args.length > 0 && args[0].equals("fleet") ? 1 : 0))
            .toArray(String[]::new);
    CommandLine line =
        new CommandLine(new Main())
            .addSubcommand(
                FleetCommand.NAME, CommandRunner.commandLine(new FleetCommand(executor)));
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

  /** Builds as much of the command line as these arguments need. */
  static CommandLine commandLine(String... args) {
    CommandLine line = new CommandLine(new Main());
    CommandTree.addTo(line, args);
    line.getCommandSpec()
        .usageMessage()
        .footer(
            "%nStart with: fettle init my-plant, then fettle optimise my-plant/study.yaml",
            "Exit status: 0 done; 1 a check found errors, or no policy meets the limits; 2 bad"
                + " input or usage; 70 a fault in Fettle; 130 stopped by Ctrl-C.");
    return line;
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
    if (problem instanceof InputException) {
      err.println(problem.getMessage());
      return BAD_INPUT;
    }
    if (Interruption.happened()) {
      // The work was given up, or Spark has stopped under it.
      return Interruption.STATUS;
    }
    err.println(
        "error: this is a fault in Fettle "
            + Resources.version()
            + ", not in your files. Please report it with the lines below.");
    problem.printStackTrace(err);
    return FAULT;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"Fettle " + Resources.version()};
    }
  }
}
