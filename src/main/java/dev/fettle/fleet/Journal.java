package dev.fettle.fleet;

import dev.fettle.base.FileProblems;
import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.report.page.Json;
import dev.fettle.report.store.AtomicFile;
import dev.fettle.report.store.ResultFolder;
import dev.fettle.result.study.AssetResult;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import java.util.UUID;

/**
 * Keeps the finished assets, so that a stopped run can be resumed. It is a folder with a file for
 * each asset. A file appears whole or not at all, and only one run can use the folder at a time.
 */
final class Journal implements AutoCloseable {
  /** Changes whenever the stored results do, so that a journal of another form is not resumed. */
  static final String FORMAT = "journal 2";

  private static final String ORDER = "order.txt";

  private final Path folder;
  private final FileChannel lock;

  /** {@code fingerprint} says what is being run; a resumed journal must have the same. */
  Journal(Path folder, String fingerprint, boolean resume) {
    this.folder = folder;
    boolean begun = Files.exists(folder.resolve(ORDER));
    if (!begun && resume) {
      throw error(
          "there is no unfinished fleet run here. Give the same --out as before, or leave --resume"
              + " out.");
    }
    if (!begun
        && Objects.requireNonNullElse(
                    folder
                        .toFile()
                        .list((unused, name) -> !name.equals("lock") && !name.startsWith(".")),
                    new String[0])
                .length
            > 0) {
      throw error(
          "the fleet's unfinished assets would go here, but the folder holds other files. Move it,"
              + " or name another --out.");
    }
    try {
      lock =
          FileChannel.open(
              Files.createDirectories(folder).resolve("lock"),
              StandardOpenOption.CREATE,
              StandardOpenOption.WRITE);
      String refusal =
          !isLocked()
              ? "another fleet run is using this folder. Wait for it, or name another --out."
              : begun && !resume
                  ? "this holds an unfinished fleet run. Go on with --resume, or remove the folder"
                      + " to start again."
                  : begun && !Files.readString(folder.resolve(ORDER)).equals(fingerprint)
                      ? "the study, its files, the table, the options or Fettle's version have"
                          + " changed since this run began. Put them back, or remove the folder"
                          + " to start again."
                      : "";
      if (!refusal.isEmpty()) {
        lock.close();
        throw error(refusal);
      }
    } catch (IOException problem) {
      throw unusable(problem);
    }
    if (!begun) {
      AtomicFile.write(folder.resolve(ORDER), fingerprint.getBytes(StandardCharsets.UTF_8), null);
    }
  }

  private boolean isLocked() throws IOException {
    try {
      return lock.tryLock() != null;
    } catch (OverlappingFileLockException heldInThisProcess) {
      return false;
    }
  }

  private Path file(int index) {
    return folder.resolve(index / 1000 + "/" + index + ".json");
  }

  boolean has(int index) {
    return Files.exists(file(index));
  }

  boolean has(PolicyTrial trial) {
    return Files.exists(file(trial));
  }

  void put(PolicyTrial trial, String json) {
    AtomicFile.write(file(trial), json.getBytes(StandardCharsets.UTF_8), null);
  }

  void put(int index, String json) {
    AtomicFile.write(file(index), json.getBytes(StandardCharsets.UTF_8), null);
  }

  void remove(int index) {
    ResultFolder.deleteQuietly(file(index));
  }

  PolicyTrial.Result get(PolicyTrial trial) {
    return read(file(trial), PolicyTrial.Result.class);
  }

  AssetResult get(int index) {
    return read(file(index), AssetResult.class);
  }

  /** A trial is filed under all that it asks, so a run that asks anything else does not find it. */
  private Path file(PolicyTrial trial) {
    SolvedAsset solved = trial.solved();
    int index = solved.asset().index();
    String asked =
        Json.compact(
            List.of(
                index,
                solved.own(),
                solved.leastCosts(),
                solved.histories(),
                trial.policies(),
                trial.firstLook()));
    return folder.resolve(
        "trials/"
            + index / 1000
            + "/"
            + UUID.nameUUIDFromBytes(asked.getBytes(StandardCharsets.UTF_8))
            + ".json");
  }

  private <T> T read(Path file, Class<T> type) {
    try {
      return Json.read(Files.readAllBytes(file), type);
    } catch (IOException problem) {
      throw new InputException(
          Location.of(file.toString()),
          "this stored asset cannot be read. Remove the file, and --resume runs that asset again.");
    }
  }

  void copy(int index, OutputStream to) throws IOException {
    Files.copy(file(index), to);
  }

  InputException error(String message) {
    return new InputException(Location.of(folder.toString()), message);
  }

  private InputException unusable(IOException problem) {
    return error(
        "cannot keep the finished assets here: "
            + FileProblems.reason(problem)
            + ". Make room, or name another --out.");
  }

  /** Removes the journal, once the result is written. */
  void discard() {
    close();
    ResultFolder.deleteQuietly(folder);
  }

  @Override
  public void close() {
    try {
      lock.close();
    } catch (IOException problem) {
      throw unusable(problem);
    }
  }
}
