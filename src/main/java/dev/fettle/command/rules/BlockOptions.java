package dev.fettle.command.rules;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.command.CommandContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that name a rule file, one of its function blocks, and values for the inputs. */
final class BlockOptions {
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

  Path file() {
    return file;
  }

  boolean namesABlock() {
    return name != null;
  }

  RuleBlock load(CommandContext context) {
    return new RuleBlock(context.source(), file, name);
  }

  List<String> inputs() {
    return inputs;
  }

  void refuseInputs(String reason) {
    if (!inputs.isEmpty()) {
      throw new InputException(Location.of(inputs.get(0)), reason);
    }
  }
}
