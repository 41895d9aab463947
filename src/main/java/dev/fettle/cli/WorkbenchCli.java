package dev.fettle.cli;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.workbench.Workbench;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "workbench",
    description = "Edit rules and studies in a browser, and see what each edit does.",
    footer = "%nExample: fettle workbench my-plant")
final class WorkbenchCli implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;

  @Parameters(
      arity = "0..1",
      paramLabel = "DIR",
      description = "The folder with the studies and their files. Default: this one.")
  private Path folder = Path.of(".");

  @Option(names = "--port", paramLabel = "N", description = "Default: a free one.")
  private int port;

  @Option(names = "--no-open", description = "Only print the address.")
  private boolean noOpen;

  @Override
  public Integer call() throws InterruptedException {
    CommandLine line = Objects.requireNonNull(spec).commandLine();
    if (port < 0 || port > 65_535) {
      throw new InputException(Location.of("--port"), "give a number from 1 to 65535.");
    }
    try (Workbench workbench = new Workbench(folder, port)) {
      Interruption.setMessage(
          "Saved files and finished results are kept. Run the command again to go on, at the new"
              + " address that it prints.");
      line.getOut().println(workbench.address());
      if (line.getOut().checkError()) {
        return Main.BAD_INPUT;
      }
      line.getErr()
          .println(
              noOpen || !open(workbench.address())
                  ? "Open that address in a browser. Ctrl-C stops the workbench."
                  : "Ctrl-C stops the workbench.");
      Thread.currentThread().join();
    }
    return 0;
  }

  private static boolean open(String address) {
    String system = System.getProperty("os.name", "");
    List<String> command =
        system.startsWith("Windows")
            ? List.of("rundll32", "url.dll,FileProtocolHandler", address)
            : List.of(system.startsWith("Mac") ? "open" : "xdg-open", address);
    try {
      new ProcessBuilder(command)
          .redirectErrorStream(true)
          .redirectOutput(ProcessBuilder.Redirect.DISCARD)
          .start();
      return true;
    } catch (IOException noBrowser) {
      return false;
    }
  }
}
