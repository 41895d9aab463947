package dev.fettle.input.file;

import dev.fettle.base.FileProblems;
import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Lets a folder stand for the one study in it. */
public final class StudyFolder {
  private StudyFolder() {}

  /** Whether a file's name says that it is a study. */
  public static boolean isStudy(Path path) {
    return path.toString().matches("(?is).*\\.(ya?ml|json)");
  }

  /** The path itself, unless it is a folder. */
  public static Path studyAt(Path path) {
    if (!Files.isDirectory(path)) {
      return path;
    }
    Location at = Location.of(path.toString());
    List<String> names;
    try (Stream<Path> files = Files.list(path)) {
      names =
          files
              .filter(file -> isStudy(file) && Files.isRegularFile(file))
              .map(file -> String.valueOf(file.getFileName()))
              .filter(name -> !name.matches("\\..*|.*\\.schema\\.json|result\\.json"))
              .sorted()
              .toList();
    } catch (IOException problem) {
      throw new InputException(
          at, "cannot read this folder: " + FileProblems.reason(problem) + ".");
    }
    if (names.size() != 1) {
      throw new InputException(
          at,
          names.isEmpty()
              ? "this is a folder, and it holds no study. Name a .yaml file, or start one with"
                  + " \"fettle init\"."
              : "this is a folder that holds several studies. Name one of them: "
                  + String.join(", ", names)
                  + ".");
    }
    return path.resolve(names.get(0));
  }
}
