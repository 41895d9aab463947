package dev.fettle.report.store;

import dev.fettle.base.FileProblems;
import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Problem;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Writes one of the user's own files, so that it holds its old or its new content and never a part.
 */
public final class AtomicFile {
  private AtomicFile() {}

  /**
   * Replaces a file, or creates it.
   *
   * @param expected what the file must still hold; null if it must not exist yet
   */
  public static void write(Path file, byte[] content, byte @Nullable [] expected) {
    Location at = Location.of(file.toString());
    Path staged = null;
    try {
      // Writing through a link keeps the link.
      Path real = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
      if (expected != null && isReadOnly(real)) {
        throw new InputException(
            at,
            "this file is read-only, and is left as it is. Make it writable, or work on a copy.");
      }
      staged = real.resolveSibling(".fettle-" + UUID.randomUUID());
      ResultFolder.put(staged, content);
      if (expected == null) {
        Files.move(staged, real);
        return;
      }
      if (isPosix(real)) {
        copyAccess(real, staged);
      }
      if (!Arrays.equals(Files.readAllBytes(real), expected)) {
        throw new InputException(
            List.of(
                Problem.error(
                    "changed",
                    at,
                    "the file has changed on disk since it was read, and is left as it is. Read it"
                        + " again, and redo the change.")));
      }
      Files.move(staged, real, StandardCopyOption.ATOMIC_MOVE);
    } catch (FileAlreadyExistsException exists) {
      throw new InputException(
          at, "this file exists, and is left as it is. Name a new one, or remove it first.");
    } catch (IOException problem) {
      throw new InputException(
          at,
          "cannot write this file: " + FileProblems.reason(problem) + ". It is left as it was.");
    } finally {
      if (staged != null) {
        ResultFolder.deleteQuietly(staged);
      }
    }
  }

  private static boolean isPosix(Path file) {
    return file.getFileSystem().supportedFileAttributeViews().contains("posix");
  }

  /** A rename asks only the folder for leave, and root may write any file, so both are checked. */
  private static boolean isReadOnly(Path file) throws IOException {
    return Files.exists(file)
        && (!Files.isWritable(file)
            || (isPosix(file)
                && Files.getPosixFilePermissions(file).stream()
                    .noneMatch(permission -> permission.name().endsWith("_WRITE"))));
  }

  private static void copyAccess(Path from, Path to) throws IOException {
    PosixFileAttributes old = Files.readAttributes(from, PosixFileAttributes.class);
    PosixFileAttributeView fresh = Files.getFileAttributeView(to, PosixFileAttributeView.class);
    fresh.setPermissions(old.permissions());
    try {
      fresh.setGroup(old.group());
      fresh.setOwner(old.owner());
    } catch (FileSystemException notAllowed) {
      // Only root can give a file away, so a colleague's file becomes that of whoever saves it.
    }
  }
}
