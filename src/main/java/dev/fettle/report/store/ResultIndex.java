package dev.fettle.report.store;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Lists the results that are stored under a folder. */
public final class ResultIndex {
  private static final String RESULT = "result.json";
  private static final int DEEPEST = 5;

  /**
   * One stored result.
   *
   * @param finished when its run ended or, for a result that does not say, its file was written
   * @param verdict that of a search; otherwise empty
   * @param state {@code complete}, {@code partial} or {@code damaged}
   */
  public record Entry(
      String folder, String finished, String command, String name, String verdict, String state) {}

  private ResultIndex() {}

  /** The results, newest first. A result's own copies of its inputs are not searched. */
  public static List<Entry> under(Path root) throws IOException {
    List<Entry> entries = new ArrayList<>();
    Files.walkFileTree(
        root.toRealPath(),
        Set.of(),
        DEEPEST,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes unused)
              throws IOException {
            Path named = root.resolve(root.toRealPath().relativize(folder)).normalize();
            if (String.valueOf(folder.getFileName()).startsWith(".")
                && !named.equals(root.normalize())) {
              return FileVisitResult.SKIP_SUBTREE;
            }
            if (!Files.isRegularFile(folder.resolve(RESULT))) {
              return FileVisitResult.CONTINUE;
            }
            entries.add(read(named));
            return FileVisitResult.SKIP_SUBTREE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException unreadable) {
            return FileVisitResult.CONTINUE;
          }
        });
    entries.sort(Comparator.comparing(Entry::finished).thenComparing(Entry::folder).reversed());
    return entries;
  }

  /** A fleet's result may not fit in memory, so only single values near the top are kept. */
  private static Entry read(Path folder) throws IOException {
    Path file = folder.resolve(RESULT);
    Map<String, String> values = new HashMap<>();
    try (JsonParser json = new JsonFactory().createParser(file.toFile())) {
      json.nextToken();
      for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
        if (token.isScalarValue()) {
          values.putIfAbsent(String.valueOf(json.currentName()), json.getText());
        } else if (token.isStructStart() && !"run".equals(json.currentName())) {
          json.skipChildren();
        }
      }
    } catch (IOException damaged) {
      values.clear();
    }
    Instant written = Files.getLastModifiedTime(file).toInstant().truncatedTo(ChronoUnit.SECONDS);
    return new Entry(
        folder.toString().isEmpty() ? "." : folder.toString(),
        values.getOrDefault("finished", written.toString()),
        values.getOrDefault("command", ""),
        values.getOrDefault("name", ""),
        values.getOrDefault("verdict", ""),
        !values.containsKey("command")
            ? "damaged"
            : "true".equals(values.get("partial")) ? "partial" : "complete");
  }
}
