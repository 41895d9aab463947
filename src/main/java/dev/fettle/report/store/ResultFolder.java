package dev.fettle.report.store;

import dev.fettle.base.FileProblems;
import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Where a result goes. It is written beside its place under a hidden name and then renamed, so it
 * appears whole or not at all, and the rename fails rather than replace another run's result. A
 * folder that exists is filled instead, so that it keeps its owner, group and permissions.
 */
public final class ResultFolder {
  private static final String STAGING = ".fettle-";
  private static final int LONGEST_NAME = 60;

  /** Windows takes these names for devices, in any letter case and with any ending. */
  private static final Pattern DEVICE =
      Pattern.compile("(?i)^(con|prn|aux|nul|(com|lpt)[0-9¹²³])(?=\\.|$)");

  /** Writes a file's bytes, given something that is known only late. */
  public interface Content<T> {
    void write(T known, OutputStream to) throws IOException;
  }

  private final Path place;

  /** Empty for one named folder; else the numbered folders under {@link #place} start with this. */
  private final String prefix;

  private ResultFolder(Path place, String prefix) {
    this.place = place;
    this.prefix = prefix;
  }

  /** This folder, which must be new or empty. */
  public static ResultFolder named(Path folder) {
    return new ResultFolder(folder, "");
  }

  /** The next free {@code root/study/command-N}. */
  public static ResultFolder numbered(Path root, String study, String command) {
    return new ResultFolder(root.resolve(fileName(study)), fileName(command) + "-");
  }

  /** A user's text as one file name that is harmless on every system. */
  public static String fileName(String text) {
    String whole = text.replaceAll("[^\\p{L}\\p{N}._-]+", "-").replaceAll("^[.-]+", "");
    int length = Math.min(whole.codePointCount(0, whole.length()), LONGEST_NAME);
    String name = whole.substring(0, whole.offsetByCodePoints(0, length)).replaceAll("[.-]+$", "");
    return name.isEmpty() ? "study" : DEVICE.matcher(name).replaceFirst("$1_");
  }

  /** Finds out before the work starts whether a result could be written here. */
  public void check() {
    try {
      refuseIfUsed();
      Path existing = place.toAbsolutePath();
      while (!Files.exists(existing, LinkOption.NOFOLLOW_LINKS)) {
        existing = Objects.requireNonNull(existing.getParent());
      }
      Files.delete(Files.createDirectory(existing.resolve(STAGING + UUID.randomUUID())));
    } catch (IOException problem) {
      throw unwritable(problem);
    }
  }

  private void refuseIfUsed() throws IOException {
    if (prefix.isEmpty() && Files.exists(place) && (!Files.isDirectory(place) || !isEmpty(place))) {
      throw new InputException(
          Location.of(place.toString()),
          "this exists and is not an empty folder, and no run overwrites another. Name a new or"
              + " empty folder.");
    }
  }

  private static boolean isEmpty(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.allMatch(entry -> String.valueOf(entry.getFileName()).startsWith(STAGING));
    }
  }

  /**
   * Writes the files, by their paths within the folder, and gives the folder.
   *
   * @param last gives the file that names the folder, and that is written after all others
   */
  public Path write(Map<String, byte[]> files, String lastName, Content<Path> last) {
    Path staging = null;
    try {
      refuseIfUsed();
      boolean inside = prefix.isEmpty() && Files.isDirectory(place);
      Path home =
          !prefix.isEmpty() || inside
              ? place
              : Objects.requireNonNull(place.toAbsolutePath().normalize().getParent());
      staging =
          Files.createDirectory(
              (Files.isDirectory(home) ? home : Files.createDirectories(home))
                  .resolve(STAGING + UUID.randomUUID()));
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        put(staging.resolve(file.getKey()), file.getValue());
      }
      if (inside) {
        put(staging.resolve(lastName), place, last);
        moveContents(staging, lastName);
        return place;
      }
      return rename(staging, lastName, last);
    } catch (IOException problem) {
      throw unwritable(problem);
    } finally {
      if (staging != null) {
        deleteQuietly(staging);
      }
    }
  }

  private Path rename(Path staging, String lastName, Content<Path> last) throws IOException {
    while (true) {
      Path target = prefix.isEmpty() ? place : place.resolve(prefix + nextNumber());
      put(staging.resolve(lastName), target, last);
      try {
        return Files.move(staging, target, StandardCopyOption.ATOMIC_MOVE);
      } catch (IOException refused) {
        refuseIfUsed();
        if (prefix.isEmpty() || !Files.exists(target)) {
          throw refused;
        }
      }
    }
  }

  private long nextNumber() throws IOException {
    try (Stream<Path> entries = Files.list(place)) {
      return entries
              .map(entry -> String.valueOf(entry.getFileName()))
              .filter(name -> name.matches(Pattern.quote(prefix) + "\\d{1,18}"))
              .mapToLong(name -> Long.parseLong(name.substring(prefix.length())))
              .max()
              .orElse(0)
          + 1;
    }
  }

  /**
   * No move replaces anything, and all runs move in one order, so a second run stops at its first.
   */
  private void moveContents(Path staging, String lastName) throws IOException {
    refuseIfUsed();
    List<Path> moved = new ArrayList<>();
    try (Stream<Path> entries = Files.list(staging)) {
      for (Path entry :
          entries
              .sorted(
                  Comparator.<Path, Boolean>comparing(e -> e.endsWith(lastName))
                      .thenComparing(e -> !e.endsWith("inputs"))
                      .thenComparing(Path::toString))
              .toList()) {
        moved.add(Files.move(entry, place.resolve(entry.getFileName())));
      }
    } catch (IOException refused) {
      moved.forEach(ResultFolder::deleteQuietly);
      refuseIfUsed();
      throw refused;
    }
  }

  /** Writes a file through to the disk. */
  static void put(Path file, byte[] bytes) throws IOException {
    put(file, bytes, (all, to) -> to.write(all));
  }

  private static <T> void put(Path file, T known, Content<T> content) throws IOException {
    Files.createDirectories(Objects.requireNonNull(file.getParent()));
    try (FileOutputStream stream = new FileOutputStream(file.toFile())) {
      content.write(known, stream);
      stream.getChannel().force(false);
    }
  }

  /** Removes a folder of Fettle's own, and says whether that worked. */
  public static boolean deleteQuietly(Path folder) {
    try (Stream<Path> entries = Files.walk(folder)) {
      return entries.sorted(Comparator.reverseOrder()).allMatch(entry -> entry.toFile().delete());
    } catch (IOException | UncheckedIOException gone) {
      return false;
    }
  }

  private InputException unwritable(IOException problem) {
    return new InputException(
        Location.of(place.toString()),
        "cannot write the result here: "
            + FileProblems.reason(problem)
            + ". Make room, or name another folder.");
  }
}
