package dev.fettle.cli;

import dev.fettle.Fettle;
import dev.fettle.Progress;
import dev.fettle.Result;
import dev.fettle.Rules;
import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "rules",
    description = "Check, try, explain, draw and tabulate FCL rules.",
    footer = "%nExample: fettle rules check policies/feed-pump-seals.yaml")
final class RulesCli {
  static final List<Map.Entry<String, Supplier<Object>>> COMMANDS =
      List.of(
          Map.entry("check", Check::new),
          Map.entry("eval", Eval::new),
          Map.entry("explain", Explain::new),
          Map.entry("plot", Draw::new),
          Map.entry("table", Tabulate::new));

  /** A rule file, and values for its inputs. */
  static final class Block {
    @Parameters(index = "0", paramLabel = "FILE", description = "The rule file.")
    private Path file = Path.of("");

    @Parameters(
        index = "1..*",
        paramLabel = "NAME=VALUE",
        description = "An input's value: a number, or one of its terms.")
    private List<String> inputs = new ArrayList<>();

    @Option(
        names = "--block",
        paramLabel = "NAME",
        description = "The function block, if the file has several.")
    private @Nullable String name;

    Rules load() {
      return Rules.load(file, name);
    }

    String[] inputs() {
      return inputs.toArray(String[]::new);
    }

    void refuseInputs(String reason) {
      if (!inputs.isEmpty()) {
        throw new InputException(Location.of(inputs.get(0)), reason);
      }
    }
  }

  @Command(
      name = "check",
      description =
          "Find errors, gaps, conflicts and unused parts in rule files; in a study, also in how"
              + " they are wired.",
      footer = "%nExample: fettle rules check fcl-rules/feed-pump-seals/*.fcl")
  static final class Check extends ConsoleCommand {
    @Parameters(arity = "1..*", paramLabel = "FILE", description = "Rule files and studies.")
    private List<Path> files = new ArrayList<>();

    @Option(
        names = "--set",
        paramLabel = "PATH=VALUE",
        description = "Change a value of the studies. Repeatable.")
    private List<String> overrides = new ArrayList<>();

    @Override
    public Integer call() {
      return print(Rules.check(files, overrides.toArray(String[]::new)));
    }
  }

  @Command(
      name = "eval",
      description = "Give the outputs at one point, or at each row of a table.",
      footer =
          "%nExample: fettle rules eval fcl-rules/feed-pump-seals/environment.fcl amplitude=3"
              + " frequency=80")
  static final class Eval extends ConsoleCommand {
    @Mixin private Block block = new Block();
    @Mixin private TableFlags format = new TableFlags();

    @Option(
        names = "--inputs",
        paramLabel = "TABLE",
        description = "A table whose header names the inputs.")
    private @Nullable Path table;

    @Override
    public Integer call() {
      if (table == null) {
        return print(block.load().evaluate(block.inputs()));
      }
      block.refuseInputs("with --inputs, every value comes from the table. Add a column for it.");
      return print(block.load().evaluate(table, format.format()));
    }
  }

  @Command(
      name = "explain",
      description = "Say which rules fire and why: at one point, or for a study at a time.",
      footer = "%nExample: fettle rules explain policies/feed-pump-seals.yaml --at 12600")
  static final class Explain extends ConsoleCommand {
    @Mixin private Block block = new Block();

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
    public Integer call() {
      if (time == null) {
        if (policy != null || !overrides.isEmpty()) {
          throw new InputException(
              Location.of("--at"),
              "--policy and --set are for a study, which needs a time. Give one with --at.");
        }
        return print(block.load().explain(block.inputs()));
      }
      block.refuseInputs("a study gives the rules their inputs. Change its values with --set.");
      if (block.name != null) {
        throw new InputException(
            Location.of("--block"), "every block of a study is explained. Leave --block out.");
      }
      return print(Fettle.load(block.file, overrides.toArray(String[]::new)).explain(policy, time));
    }
  }

  @Command(
      name = "plot",
      description = "Draw the terms, the rule table, and each output over two inputs.",
      footer =
          "%nExample: fettle rules plot fcl-rules/feed-pump-seals/degradation.fcl --over"
              + " age,maintenance previous=good")
  static final class Draw extends ReportCommand {
    @Mixin private Block block = new Block();

    @Option(
        names = "--over",
        split = ",",
        paramLabel = "INPUT",
        description = "The heat map's two inputs. Default: the first two without a value.")
    private List<String> over = new ArrayList<>();

    @Override
    Result compute(Progress progress) {
      return block.load().plot(over, block.inputs());
    }
  }

  @Command(
      name = "table",
      description =
          "Turn rules into a CSV decision table, or take an edited table back into the file.",
      footer = {
        "%nExample: fettle rules table wear.fcl --out wear.csv",
        "   then: fettle rules table wear.fcl --from wear.csv"
      })
  static final class Tabulate extends ConsoleCommand {
    @Mixin private Block block = new Block();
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
            "Where to write the table or, with --from, the rules. Default: standard output; with"
                + " --from, FILE itself.")
    private @Nullable Path to;

    @Override
    public Integer call() {
      block.refuseInputs(
          "this command takes one rule file. To read a table, write --from before it.");
      Rules rules = block.load();
      Interruption.finishFirst();
      Result result = from == null ? rules.toTable(to) : rules.fromTable(from, format.format(), to);
      Interruption.say("The work was finished, and nothing is left to do.");
      return print(result);
    }
  }
}
