package dev.fettle.input.modes;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Spelling;
import dev.fettle.fuzzy.FunctionBlock;
import dev.fettle.fuzzy.fcl.FclFile;
import dev.fettle.fuzzy.formats.RuleFormat;
import dev.fettle.fuzzy.inference.RuleBase;
import dev.fettle.input.file.FileSource;
import dev.fettle.input.file.InputFile;
import dev.fettle.result.TableReading;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/**
 * Reads each file of a study once, and caches what is made from the files. It is thread-safe.
 *
 * <p>All setups get the same object for the same series or rule base, so they can compare equal.
 */
public final class StudyResources {
  private static final long CAP = Runtime.getRuntime().maxMemory() / 4;

  private record Made(Object value, long bytes) {}

  private final FileSource source;
  private final InputFile study;
  private final Map<Path, InputFile> files = new LinkedHashMap<>();

  /** Each file by the text that names it in the study. */
  private final Map<String, InputFile> byReference = new HashMap<>();

  private final Map<Object, Made> made = new LinkedHashMap<>(16, 0.75f, true);
  private final Map<Object, TableReading> tables = new HashMap<>();
  private long bytes;

  public StudyResources(FileSource source, InputFile study) {
    this.source = source;
    this.study = study;
    files.put(study.path(), study);
  }

  /** The file that a study names at {@code at}. */
  public synchronized InputFile file(String reference, Location at) {
    InputFile known = byReference.get(reference);
    if (known != null) {
      return known;
    }
    Path path;
    try {
      // A study written on Windows keeps working elsewhere.
      path = study.path().resolveSibling(reference.replace('\\', '/'));
    } catch (InvalidPathException invalid) {
      throw new InputException(
          at,
          Spelling.quote(reference)
              + " is not a possible file name here. Rename the file, or run Fettle in a UTF-8"
              + " locale.");
    }
    InputFile file =
        files.computeIfAbsent(path.normalize(), unused -> InputFile.read(source, path, at));
    byReference.put(reference, file);
    return file;
  }

  public FileSource source() {
    return source;
  }

  /** The text by which the study would name a file. */
  public String referenceTo(Path file) {
    Path whole = file.toAbsolutePath().normalize();
    Path folder = study.path().toAbsolutePath().normalize().getParent();
    boolean reachable = folder != null && Objects.equals(folder.getRoot(), whole.getRoot());
    return (reachable && folder != null ? folder.relativize(whole) : whole).toString();
  }

  public synchronized Optional<InputFile> referredTo(String reference) {
    return Optional.ofNullable(byReference.get(reference));
  }

  /** The study, then every other file read so far. */
  public synchronized List<InputFile> files() {
    return Stream.concat(
            Stream.of(study),
            files.values().stream().skip(1).sorted(Comparator.comparing(InputFile::name)))
        .toList();
  }

  /** Notes what was understood of a table. The key stands for the file and how it was read. */
  public synchronized void understood(Object key, TableReading table) {
    tables.putIfAbsent(key, table);
  }

  /** What was understood of every table read so far, in an order that no thread can change. */
  public synchronized List<TableReading> tables() {
    return TableReading.merged(
        tables.entrySet().stream()
            .sorted(Comparator.comparing(entry -> entry.getKey().toString()))
            .map(Map.Entry::getValue)
            .toList());
  }

  /** Returns the cached value for a key, or makes it. The oldest values go when memory is short. */
  <T> T remember(Object key, Class<T> type, ToLongFunction<T> size, Supplier<T> maker) {
    synchronized (this) {
      Made known = made.get(key);
      if (known != null) {
        return type.cast(known.value());
      }
    }
    T value = maker.get();
    return type.cast(keep(key, new Made(value, 200 + size.applyAsLong(value))));
  }

  private synchronized Object keep(Object key, Made fresh) {
    Made rival = made.putIfAbsent(key, fresh);
    if (rival != null) {
      return rival.value();
    }
    bytes += fresh.bytes();
    for (Iterator<Made> oldest = made.values().iterator();
        bytes > CAP && made.size() > 16;
        oldest.remove()) {
      bytes -= oldest.next().bytes();
    }
    return fresh.value();
  }

  public FclFile rules(InputFile file) {
    return remember(
        List.of("rules", file.path()),
        FclFile.class,
        parsed -> 0,
        () -> RuleFormat.read(file.name(), file.text()));
  }

  RuleBase compiled(FunctionBlock block) {
    return remember(
        List.of("block", block.at()), RuleBase.class, base -> 0, () -> RuleBase.compile(block));
  }
}
