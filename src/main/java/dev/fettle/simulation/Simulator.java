package dev.fettle.simulation;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Monitor;
import dev.fettle.base.Problem;
import dev.fettle.base.RandomStream;
import dev.fettle.base.StratifiedStream;
import dev.fettle.base.Workers;
import dev.fettle.model.Setup;
import dev.fettle.model.study.Candidate;
import dev.fettle.model.study.Study;
import dev.fettle.result.study.Trace;
import dev.fettle.simulation.listener.HistoryListener;
import dev.fettle.simulation.mode.HistoryOptions;
import dev.fettle.simulation.rulecache.PageCache;
import dev.fettle.simulation.statistics.BlockTotals;
import dev.fettle.simulation.statistics.Ledger;
import dev.fettle.simulation.trace.RuleWatcher;
import dev.fettle.simulation.trace.Tracer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Runs experiments on several threads. A sample depends on its experiment alone, never on the
 * threads or on what else has been run. Keep one simulator for a whole search, since it remembers
 * what the rules have said.
 */
public final class Simulator {
  private static final int BLOCK = 500;

  private final int threads;
  private final Monitor monitor;
  private final PageCache pages;
  private final boolean fastPaths;
  private final Map<String, Problem> warnings = new LinkedHashMap<>();
  private long histories;
  private long events;

  public Simulator(int threads, Monitor monitor) {
    this(threads, monitor, new PageCache(PageCache.capFor(threads)), true);
  }

  /** Without {@code fastPaths} it uses no fast path and no cache, which must change no result. */
  Simulator(int threads, Monitor monitor, PageCache pages, boolean fastPaths) {
    this.fastPaths = fastPaths;
    this.threads = threads;
    this.monitor = monitor;
    this.pages = pages;
  }

  /**
   * The samples, in the order of the experiments. {@code stage} labels the progress; may be empty.
   */
  public List<Sample> run(String stage, List<Experiment> experiments) {
    return runUntilSettled(stage, experiments, false);
  }

  /** Runs the experiments, and then again those that need longer histories or forced failures. */
  private List<Sample> runUntilSettled(
      String stage, List<Experiment> experiments, boolean interruptible) {
    Rerun rerun = new Rerun(samples -> run(new Work(stage, samples, interruptible)));
    List<Sample> ordinary = rerun.untilSettled(experiments.stream().map(Sample::new).toList());
    List<ForcingPilot> pilots =
        ordinary.stream().map(sample -> new ForcingPilot(sample, options(), monitor)).toList();
    ForcingPilot.runAll(pilots, threads);
    for (ForcingPilot pilot : pilots) {
      histories += pilot.histories();
      events += pilot.events();
    }
    return rerun.withForcing(ordinary, i -> pilots.get(i).found());
  }

  private List<Sample> run(Work work) {
    Workers.run(work.samples.isEmpty() ? 1 : threads, work::serve, work::abandon);
    List<Sample> finished = work.finished();
    for (Sample sample : finished) {
      sample.warnings().forEach(warnings::putIfAbsent);
      histories += sample.histories() + sample.forcedHistories();
      events += sample.events();
    }
    return finished;
  }

  /** As {@link #run}, but an interruption ends it with the leading samples that are finished. */
  public List<Sample> runUntilInterrupted(String stage, List<Experiment> experiments) {
    return runUntilSettled(stage, experiments, true);
  }

  /** Follows one history: number {@code history} from 0 or, if null, the life without failures. */
  public Trace trace(Study study, Candidate candidate, long seed, @Nullable Integer history) {
    int number = history == null ? 0 : history;
    Experiment all = Experiment.of(study, candidate, seed, 1, false);
    Setup setup =
        history == null ? study.nominal(candidate) : all.setups().apply(number % study.scenarios());
    Tracer tracer = new Tracer(setup, study.at());
    follow(setup, study.at(), all.key(number), tracer, history == null);
    return tracer.trace(candidate.policy(), history == null ? null : history + 1, study.times());
  }

  /** The rules of every fuzzy mode as they stand at a time in the life without failures. */
  public List<Tracer.Glimpse> glimpse(Setup setup, Location study, long seed, double time) {
    Tracer tracer = new Tracer(setup, study);
    tracer.glimpseAt(
        Math.min(
            setup.grid().lastUpTo(Math.min(time, setup.grid().mission())),
            setup.grid().size() - 1));
    follow(setup, study, StratifiedStream.historyKey(seed, 0), tracer, true);
    return tracer.glimpses();
  }

  /** Runs one history for a watcher of the rules. */
  public void followRules(
      Setup setup, Location study, long key, boolean neverFails, RuleWatcher watcher) {
    HistoryOptions options = new HistoryOptions(neverFails, true, fastPaths, pages);
    History history = new History(setup, study, watcher, options, false);
    watcher.watch(setup, history.components());
    history.run(key);
  }

  private void follow(Setup setup, Location study, long key, Tracer tracer, boolean neverFails) {
    History history =
        new History(
            setup, study, tracer, new HistoryOptions(neverFails, true, fastPaths, pages), false);
    tracer.watch(history.components(), history.system(), history.clock());
    history.run(key);
    tracer.warnings().forEach(warnings::putIfAbsent);
  }

  /** Runs an experiment's histories on this thread, on their setups' own grids, for a listener. */
  public void watch(Experiment experiment, HistoryListener listener) {

    int stride = experiment.scenarios();
    for (int scenario = 0; scenario < stride; scenario++) {
      Setup setup = experiment.setups().apply(scenario);
      History history = new History(setup, experiment.study(), listener, options(), false);
      history.startBlock();
      for (int n = experiment.from() + scenario; n < experiment.to(); n += stride) {
        if (monitor.cancelled()) {
          throw new CancellationException();
        }
        history.run(RandomStream.key(experiment.seed(), n));
        histories++;
        events += history.clock().events();
      }
    }
  }

  private HistoryOptions options() {
    return new HistoryOptions(false, false, fastPaths, pages);
  }

  /** The first warning on each subject from everything run so far. */
  public List<Problem> warnings() {
    return List.copyOf(warnings.values());
  }

  /** How many histories have been simulated so far. */
  public long histories() {
    return histories;
  }

  public long events() {
    return events;
  }

  /** Hands out the blocks of some samples, in order. */
  private final class Work {
    private final String stage;
    private final List<Sample> samples;
    private final long total;
    private final AtomicLong done = new AtomicLong();
    private int current;
    private int nextBlock;
    private long handedOut;
    private boolean abandoned;

    /** The error of the earliest block that had one, so that threads do not change the message. */
    private @Nullable InputException error;

    private long errorOrder = Long.MAX_VALUE;

    /** Tells a block when to give up. */
    private final Monitor stop;

    /** The place of the first sample that lost a block to an interruption. */
    private int firstUnfinished;

    Work(String stage, List<Sample> samples, boolean interruptible) {
      firstUnfinished = samples.size();
      stop =
          !interruptible
              ? monitor
              : new Monitor() {
                @Override
                public boolean cancelled() {
                  return monitor.cancelled() || monitor.interrupted();
                }
              };
      this.stage = stage;
      this.samples = samples;
      total = samples.stream().mapToLong(Sample::histories).sum();
    }

    private record Turn(Block block, long order) {}

    private synchronized @Nullable Turn next() {
      if (abandoned || current == samples.size()) {
        return null;
      }
      Sample sample = samples.get(current);
      Block block = new Block(sample, nextBlock++, BLOCK);
      if (block.stride == 1 ? block.end == sample.experiment.to() : nextBlock == block.stride) {
        current++;
        nextBlock = 0;
      }
      return new Turn(block, handedOut++);
    }

    synchronized void abandon() {
      abandoned = true;
    }

    private synchronized void refuse(InputException problem, long order) {
      abandoned = true;
      if (order < errorOrder) {
        errorOrder = order;
        error = problem;
      }
    }

    private synchronized void interrupt(Sample sample) {
      abandoned = true;
      firstUnfinished = Math.min(firstUnfinished, samples.indexOf(sample));
    }

    synchronized List<Sample> finished() {
      if (error != null) {
        throw error;
      }
      return samples.subList(0, firstUnfinished);
    }

    void serve() {
      History history = null;
      Ledger ledger = null;
      Block previous = null;
      for (Turn turn = next(); turn != null; turn = next()) {
        Block block = turn.block();
        Experiment experiment = block.sample.experiment;
        BlockTotals totals;
        try {
          Forcing forcing = block.sample.forcing;
          if (forcing != null) {
            totals = new WeightedBlock(block, forcing, options()).run(stop);
          } else {
            if (history == null
                || ledger == null
                || previous == null
                || !previous.sample.equals(block.sample)
                || previous.scenario != block.scenario
                || previous.detailed != block.detailed) {
              Setup setup = block.sample.setupOf(block.scenario);
              ledger = new Ledger(setup, block.detailed);
              history = new History(setup, experiment.study(), ledger, options(), block.detailed);
            }
            totals = block.run(history, ledger, stop);
            previous = block;
          }
        } catch (CancellationException stopped) {
          if (stop.equals(monitor) || monitor.cancelled()) {
            throw stopped;
          }
          interrupt(block.sample);
          return;
        } catch (InputException problem) {
          refuse(problem, turn.order());
          return;
        }
        block.sample.take(block, totals);
        if (!stage.isEmpty()) {
          monitor.progress(stage, done.addAndGet(totals.moments().count()), total);
        }
      }
    }
  }
}
