package dev.fettle.workbench;

import dev.fettle.base.FileProblems;
import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Problem;
import dev.fettle.command.CommandType;
import dev.fettle.command.FinishedRun;
import dev.fettle.fuzzy.formats.RuleFormat;
import dev.fettle.input.file.FileSource;
import dev.fettle.input.file.InputFile;
import dev.fettle.input.file.StudyFolder;
import dev.fettle.report.store.AtomicFile;
import dev.fettle.report.store.ResultFolder;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The one folder that the workbench may read and write. Every path goes through {@link #inside}.
 */
final class WorkingFolder {
  private static final int DEPTH = 8;
  private static final int MOST_ENTRIES = 50_000;
  private static final Pattern STUDY =
      Pattern.compile("(?m)^\\s*\\{?\\s*\"?(mission|components)\"?\\s*:|\"mission\"\\s*:");

  /** A file's text with line feeds, and the hash of the bytes that it came from. */
  record Text(String text, String version) {}

  /** What the folder holds, by relative paths. Results are the newest first. */
  record Contents(String name, List<String> studies, List<String> rules, List<String> results) {}

  private final Path root;

  WorkingFolder(Path folder) {
    try {
      root = folder.toRealPath();
    } catch (IOException problem) {
      throw new InputException(
          Location.of(folder.toString()),
          "cannot open this folder: "
              + FileProblems.reason(problem)
              + ". \"fettle init\" makes one.");
    }
    if (!Files.isDirectory(root)) {
      throw new InputException(
          Location.of(folder.toString()),
          "this is a file. Name the folder that holds the study and its rules.");
    }
  }

  /** Where a path really leads, with every link followed, if that is within the folder. */
  Path inside(Path path) {
    Path place = root.resolve(path).normalize();
    Path existing = place;
    while (existing.startsWith(root) && !Files.exists(existing, LinkOption.NOFOLLOW_LINKS)) {
      existing = Objects.requireNonNull(existing.getParent());
    }
    try {
      Path real =
          existing.startsWith(root)
              ? existing.toRealPath().resolve(existing.relativize(place))
              : place;
      if (real.startsWith(root)) {
        return real;
      }
    } catch (IOException dangling) {
      throw outside(path);
    }
    throw outside(path);
  }

  private static InputException outside(Path path) {
    return new InputException(
        List.of(
            Problem.error(
                "outside",
                Location.of(path.toString()),
                "this leads outside the workbench's folder. Move the file in, or start the"
                    + " workbench in a folder that holds both.")));
  }

  String relative(Path path) {
    return root.relativize(path).toString().replace(root.getFileSystem().getSeparator(), "/");
  }

  /** The folder's files, with unsaved texts in place of some. */
  FileSource source(Map<String, String> drafts) {
    Map<Path, String> byPlace = new HashMap<>();
    drafts.forEach((path, text) -> byPlace.put(inside(Path.of(path)), text));
    return path -> {
      Path real = inside(path);
      String draft = byPlace.get(real);
      if (draft == null && Files.exists(real) && !Files.isRegularFile(real)) {
        throw new FileSystemException(path.toString(), null, "it is not a plain file");
      }
      return draft == null ? FileSource.DISK.read(real) : draft.getBytes(StandardCharsets.UTF_8);
    };
  }

  InputFile file(String path, Map<String, String> drafts) {
    return InputFile.read(source(drafts), Path.of(path), Location.of(path));
  }

  private InputFile editable(String path) {
    Path real = inside(Path.of(path));
    if (!StudyFolder.isStudy(real) && !RuleFormat.isRuleFile(real.toString())) {
      throw new InputException(
          Location.of(path), "the workbench edits studies and rule files only.");
    }
    return file(path, Map.of());
  }

  Text read(String path) {
    InputFile file = editable(path);
    return new Text(file.text().replaceAll("\r\n?", "\n"), file.sha256());
  }

  /**
   * Saves a text in the file's encoding and line ends, unless the file is no longer that {@code
   * version}.
   */
  synchronized Text save(String path, String text, String version) {
    InputFile file = editable(path);
    if (!file.sha256().equals(version)) {
      throw new InputException(
          List.of(
              Problem.error(
                  "changed",
                  Location.of(path),
                  "the file has changed on disk since it was opened, and is left as it is. Copy"
                      + " your edits, then use Revert to load it again.")));
    }
    Matcher lineEnd = Pattern.compile("\r\n?|\n").matcher(file.text());
    byte[] bytes =
        file.encode(text.replaceAll("\r\n?|\n", lineEnd.find() ? lineEnd.group() : "\n"));
    AtomicFile.write(inside(file.path()), bytes, file.bytes());
    return new Text(text, new InputFile(file.path(), bytes).sha256());
  }

  /** Writes a result into the next numbered folder, and gives that. */
  String keep(FinishedRun<?> run) {
    Path results = inside(CommandType.RESULTS);
    inside(results.resolve(ResultFolder.fileName(run.stem())));
    return relative(
        Path.of(Objects.requireNonNull(run.write(run.under(results)).outcome().run().folder())));
  }

  Contents contents() {
    List<Path> files = new ArrayList<>();
    List<Path> results = new ArrayList<>();
    walk(root, DEPTH, files, results);
    return new Contents(
        String.valueOf(root.getFileName()),
        files.stream().filter(this::isStudy).map(this::relative).toList(),
        files.stream()
            .filter(file -> RuleFormat.isRuleFile(file.toString()))
            .map(this::relative)
            .toList(),
        results.stream()
            .sorted(Comparator.comparingLong(result -> -result.toFile().lastModified()))
            .map(this::relative)
            .toList());
  }

  private boolean isStudy(Path file) {
    try {
      return StudyFolder.isStudy(file)
          && !file.toString().endsWith(".schema.json")
          && !relative(file).startsWith("results/")
          && file.toFile().length() <= InputFile.MOST_TEXT_BYTES
          && STUDY.matcher(file(relative(file), Map.of()).text()).find();
    } catch (InputException unreadable) {
      return false;
    }
  }

  /**
   * Follows no links, and leaves out hidden folders, build output and the copies within results.
   */
  private static void walk(Path folder, int depth, List<Path> files, List<Path> results) {
    File[] entries = Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0]);
    Arrays.sort(entries);
    for (File entry : entries) {
      Path path = entry.toPath();
      if (entry.getName().startsWith(".")
          || Files.isSymbolicLink(path)
          || files.size() > MOST_ENTRIES) {
        continue;
      }
      if (entry.isFile()) {
        files.add(path);
      } else if (Files.exists(path.resolve(FinishedRun.RESULT))) {
        Stream.of(path)
            .filter(result -> Files.exists(result.resolve(FinishedRun.REPORT)))
            .forEach(results::add);
      } else if (depth > 0 && !List.of("target", "node_modules").contains(entry.getName())) {
        walk(path, depth - 1, files, results);
      }
    }
  }
}
