package dev.fettle.base;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/** Says why a file could not be read or written, without the name of an exception. */
public final class FileProblems {
  private FileProblems() {}

  public static String reason(IOException problem) {
    if (problem instanceof AccessDeniedException) {
      return "permission is denied";
    }
    if (problem instanceof FileSystemException system) {
      return Objects.requireNonNullElse(
          system.getReason(),
          problem instanceof NoSuchFileException ? "it does not exist" : "a file is in the way");
    }
    return String.valueOf(problem.getMessage());
  }
}
