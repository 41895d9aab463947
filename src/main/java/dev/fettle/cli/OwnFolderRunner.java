package dev.fettle.cli;

import dev.fettle.command.FettleCommand;
import dev.fettle.command.FinishedRun;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;

/** Runs a command that writes its own folder. The JSON may be large, so it is copied from there. */
final class OwnFolderRunner extends CommandRunner {
  OwnFolderRunner(FettleCommand<?> command) {
    super(command);
  }

  @Override
  public Integer call() throws IOException {
    FinishedRun<?> written = compute();
    Interruption.setMessage(finishedMessage(folder(written)));
    if (json) {
      try (Reader result = Files.newBufferedReader(folder(written).resolve(FinishedRun.RESULT))) {
        result.transferTo(out());
      }
    } else {
      printSummary(written);
    }
    printWarnings(written);
    return exitStatus(written);
  }
}
