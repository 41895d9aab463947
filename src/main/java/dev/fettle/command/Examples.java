package dev.fettle.command;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Spelling;
import dev.fettle.input.StudyFile;
import dev.fettle.input.file.InputFile;
import dev.fettle.report.store.ResultFolder;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The example studies that the jar carries, and their copying into a user's folder. */
public final class Examples {
  /** The first is the one to start from. */
  public static final List<String> NAMES =
      List.of(
          "cooling-fan",
          "feed-pump-seals",
          "feed-pump-effective-age",
          "pump-station",
          "crushing-line",
          "pipe-bend",
          "slurry-pump",
          "electric-motor",
          "motor-handbook-and-skf",
          "traction-motor",
          "submersible-motors");

  /** The files that belong to an example although its study does not name them. */
  private static final Map<String, List<String>> RECORDS =
      Map.of("slurry-pump", List.of("policies/data/slurry-pump-lives.csv"));

  private static final String SCHEMA = "study.schema.json";

  private Examples() {}

  /** Writes an example into a new or empty folder, and gives its study file. */
  public static Path write(Path folder, String name) {
    if (!NAMES.contains(name)) {
      throw new InputException(Location.of("--example"), Spelling.unknown("example", name, NAMES));
    }
    List<InputFile> inputs =
        StudyFile.load(
                path -> carried("examples/" + slashed(path)),
                Path.of("policies", name + ".yaml"),
                List.of())
            .files();
    Map<String, byte[]> files = new LinkedHashMap<>();
    inputs.stream().skip(1).forEach(file -> files.put(moved(slashed(file.path())), file.bytes()));
    try {
      files.put(SCHEMA, carried(SCHEMA));
      for (String records : RECORDS.getOrDefault(name, List.of())) {
        files.put(moved(records), carried("examples/" + records));
      }
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
    String study = "# yaml-language-server: $schema=" + SCHEMA + "\n" + moved(inputs.get(0).text());
    return ResultFolder.named(folder)
        .write(files, "study.yaml", (place, to) -> to.write(study.getBytes(StandardCharsets.UTF_8)))
        .resolve("study.yaml");
  }

  /** Text with the paths of the project's folders changed into those beside the user's study. */
  private static String moved(String text) {
    return text.replaceAll("(\\.\\./)?fcl-rules/[\\w-]+/", "rules/")
        .replace("policies/data/", "data/");
  }

  private static String slashed(Path path) {
    return path.normalize().toString().replace('\\', '/');
  }

  private static byte[] carried(String name) throws IOException {
    try (InputStream stream = Examples.class.getResourceAsStream("/dev/fettle/" + name)) {
      if (stream == null) {
        throw new NoSuchFileException(name);
      }
      return stream.readAllBytes();
    }
  }
}
