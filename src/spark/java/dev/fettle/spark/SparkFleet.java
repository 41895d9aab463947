package dev.fettle.spark;

import dev.fettle.base.InputException;
import dev.fettle.cli.Main;
import dev.fettle.fleet.FleetExecutor;
import dev.fettle.fleet.FleetRequest;
import dev.fettle.fleet.FleetTask;
import dev.fettle.input.file.FileSource;
import java.io.Serializable;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.serializer.JavaSerializer;
import org.jspecify.annotations.Nullable;
import scala.reflect.ClassTag;
import scala.runtime.BoxedUnit;

/**
 * The fleet command for {@code spark-submit}. The driver reads all files and writes the result, so
 * executors need no shared disk. Assets go out in waves, each with the files that it needs, and in
 * one task for each batch.
 */
public final class SparkFleet implements FleetExecutor, AutoCloseable {
  private static final int MOST_IN_WAVE = 2_000;
  private static final long MOST_BYTES_IN_WAVE = 128L << 20;
  private static final int MOST_IN_BATCH = 20;

  /** So many tasks to a core keep all cores busy until near a wave's end. */
  private static final int TASKS_PER_CORE = 8;

  /** Started when it is first needed, and kept for all the stages of a run. */
  private @Nullable JavaSparkContext context;

  /** A task with its place in the list. */
  private record Placed(int place, FleetTask task) implements Serializable {}

  private SparkFleet() {}

  public static void main(String[] args) {
    int status;
    try (SparkFleet fleet = new SparkFleet()) {
      status = Main.fleet(fleet, args);
    }
    System.exit(status);
  }

  @Override
  public void run(
      FleetRequest request, List<? extends FleetTask> tasks, BiConsumer<Integer, String> receiver) {
    JavaSparkContext spark = context == null ? start() : context;
    context = spark;
    Iterator<Placed> left =
        IntStream.range(0, tasks.size()).mapToObj(i -> new Placed(i, tasks.get(i))).iterator();
    while (left.hasNext()) {
      Map<String, byte[]> files = new HashMap<>();
      List<Placed> wave = nextWave(request, left, files, receiver);
      if (!wave.isEmpty()) {
        runWave(spark, request, wave, spark.broadcast(files), receiver);
      }
    }
  }

  @Override
  public void close() {
    if (context != null) {
      context.close();
    }
  }

  private static JavaSparkContext start() {
    // Spark counts a stage's results against this limit, though each is stored and dropped as it
    // comes.
    SparkConf settings =
        new SparkConf()
            .setIfMissing("spark.app.name", "fettle fleet")
            .setIfMissing("spark.driver.maxResultSize", "0")
            // A cluster's default may be Kryo, which cannot write records. Little is sent anyway.
            .set("spark.serializer", JavaSerializer.class.getName());
    return new JavaSparkContext(settings);
  }

  /** Reading each asset's study here shows which files it needs, and refuses bad input at once. */
  private static List<Placed> nextWave(
      FleetRequest request,
      Iterator<Placed> left,
      Map<String, byte[]> files,
      BiConsumer<Integer, String> receiver) {
    FileSource gathering =
        path -> {
          byte[] bytes = files.get(key(path));
          if (bytes == null) {
            bytes = FileSource.DISK.read(path);
            files.put(key(path), bytes);
          }
          return bytes;
        };
    List<Placed> wave = new ArrayList<>();
    while (left.hasNext()
        && wave.size() < MOST_IN_WAVE
        && files.values().stream().mapToLong(bytes -> bytes.length).sum() < MOST_BYTES_IN_WAVE) {
      Placed next = left.next();
      try {
        request.load(gathering, next.task().asset());
        wave.add(next);
      } catch (InputException refused) {
        // The message of a run on one machine also names a file that is nearly the missing one.
        receiver.accept(next.place(), next.task().run(request, FileSource.DISK, 1));
      }
    }
    return wave;
  }

  private static String key(Path path) {
    return path.normalize().toString();
  }

  private static void runWave(
      JavaSparkContext spark,
      FleetRequest request,
      List<Placed> wave,
      Broadcast<Map<String, byte[]>> files,
      BiConsumer<Integer, String> receiver) {
    int batches =
        Math.min(
            wave.size(),
            Math.max(wave.size() / MOST_IN_BATCH + 1, TASKS_PER_CORE * spark.defaultParallelism()));
    // Unlike collect, runJob hands over each task's result as soon as it is there.
    spark
        .sc()
        .runJob(
            spark.parallelize(wave, batches).rdd(),
            new Batch(request, files),
            (Object task, Map<Integer, String> results) -> {
              results.forEach(receiver);
              return BoxedUnit.UNIT;
            },
            ClassTag.<Map<Integer, String>>apply(Map.class));
    files.destroy();
  }

  /** One task, on an executor. */
  private record Batch(FleetRequest request, Broadcast<Map<String, byte[]>> files)
      implements scala.Function1<scala.collection.Iterator<Placed>, Map<Integer, String>>,
          Serializable {
    @Override
    public Map<Integer, String> apply(scala.collection.Iterator<Placed> tasks) {
      FileSource shipped =
          path -> {
            byte[] bytes = files.value().get(key(path));
            if (bytes == null) {
              throw new NoSuchFileException(path.toString());
            }
            return bytes;
          };
      Map<Integer, String> results = new HashMap<>();
      while (tasks.hasNext()) {
        Placed next = tasks.next();
        results.put(next.place(), next.task().run(request, shipped, 1));
      }
      return results;
    }
  }
}
