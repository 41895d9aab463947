package dev.fettle.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.fettle.command.Examples;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "init",
    description = "Write a commented study with its rules and data, ready to run.",
    footer = "%nExample: fettle init my-plant")
final class InitCli implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;

  @Parameters(paramLabel = "DIR", description = "A new or empty folder.")
  private Path folder = Path.of("");

  @Option(
      names = "--example",
      paramLabel = "NAME",
      completionCandidates = Names.class,
      description = "One of: ${COMPLETION-CANDIDATES}. Default: the first.")
  private String example = Examples.NAMES.get(0);

  @Option(names = "--json", description = "Print the study's path as JSON, and nothing else.")
  private boolean json;

  @Override
  public Integer call() {
    Interruption.finishBeforeExit();
    Path study = Examples.write(folder, example);
    Interruption.setMessage("The work was finished, and the study is " + study + ".");
    Objects.requireNonNull(spec)
        .commandLine()
        .getOut()
        .println(
            json
                ? JsonNodeFactory.instance
                    .objectNode()
                    .put("command", "init")
                    .put("example", example)
                    .put("study", study.toString())
                    .toPrettyString()
                : "Wrote "
                    + study
                    + " and the files that it needs.\nNext: fettle optimise "
                    + (study.toString().contains(" ") ? "\"" + study + "\"" : study));
    return 0;
  }

  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Examples.NAMES.iterator();
    }
  }
}
