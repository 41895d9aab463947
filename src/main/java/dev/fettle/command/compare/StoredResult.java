package dev.fettle.command.compare;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Spelling;
import dev.fettle.command.CommandCatalog;
import dev.fettle.command.CommandType;
import dev.fettle.command.ComparedPolicies;
import dev.fettle.command.FinishedRun;
import dev.fettle.command.StoredPolicies;
import dev.fettle.input.file.FileSource;
import dev.fettle.input.file.InputFile;
import dev.fettle.report.page.Json;
import dev.fettle.result.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A result that an earlier run wrote, read back. */
record StoredResult(
    FileSource source,
    Path path,
    InputFile json,
    String command,
    String name,
    Outcome.Terms terms,
    ComparedPolicies policies,
    List<Outcome.Source> inputs) {
  /** Reads a result's folder, or its result.json. */
  static StoredResult read(CommandCatalog catalog, FileSource source, Path path) {
    Path file = Files.isDirectory(path) ? path.resolve(FinishedRun.RESULT) : path;
    Location at = Location.of(path.toString());
    if (!file.equals(path) && !Files.exists(file)) {
      throw new InputException(
          at,
          "this folder has no "
              + FinishedRun.RESULT
              + ". Name a result's own folder, such as results/STUDY/evaluate-1.");
    }
    InputFile json = InputFile.read(source, file, at);
    try {
      JsonNode root = Json.read(json.bytes(), JsonNode.class);
      if (root.path("version").asInt() > Outcome.FORMAT) {
        throw new InputException(
            at,
            "this result has format version "
                + root.path("version").asInt()
                + ", and this Fettle reads up to version "
                + Outcome.FORMAT
                + ". Use a newer Fettle.");
      }
      if (!root.path("version").isInt() || !root.has("command")) {
        throw new IOException("no version or command");
      }
      return of(catalog, source, path, json, root);
    } catch (IOException damaged) {
      throw new InputException(
          at,
          "this is not a result of Fettle, or it is damaged. Name a result's folder, or its "
              + FinishedRun.RESULT
              + ".");
    }
  }

  private static StoredResult of(
      CommandCatalog catalog, FileSource source, Path path, InputFile json, JsonNode root)
      throws IOException {
    String command = root.path("command").asText();
    CommandType.ComparisonReader reader =
        catalog.find(command).map(CommandType::comparison).orElse(null);
    if (reader == null) {
      List<String> comparable = catalog.names(type -> type.comparison() != null);
      throw new InputException(
          Location.of(path.toString()),
          "a result of "
              + Spelling.quote(command)
              + " has no policies to compare. Name results of "
              + String.join(", ", comparable.subList(0, comparable.size() - 1))
              + " or "
              + comparable.get(comparable.size() - 1)
              + ".");
    }
    ComparedPolicies policies = reader.read(new StoredPolicies(root));
    List<Outcome.Source> inputs = new ArrayList<>();
    for (JsonNode input : root.path("inputs")) {
      inputs.add(new Outcome.Source(input.path("file").asText(), input.path("sha256").asText()));
    }
    if (policies.headline().isEmpty()
        || !Stream.of("mission", "currency", "overrides").allMatch(root::hasNonNull)) {
      throw new IOException("no policies or terms");
    }
    return new StoredResult(
        source,
        path,
        json,
        command,
        root.path("name").asText(),
        Json.convert(root, Outcome.Terms.class),
        policies,
        inputs);
  }

  /** The copy of an input, if it is still in the result's folder as it was written. */
  Optional<InputFile> copy(Outcome.Source input) {
    Path folder = json.path().resolveSibling("inputs");
    try {
      Path file = folder.resolveSibling(input.file()).normalize();
      return Optional.of(file)
          .filter(place -> place.startsWith(folder))
          .map(place -> InputFile.read(source, place, Location.of(input.file())))
          .filter(copy -> copy.sha256().equals(input.sha256()));
    } catch (InputException | InvalidPathException gone) {
      return Optional.empty();
    }
  }
}
