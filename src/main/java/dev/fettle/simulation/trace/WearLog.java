package dev.fettle.simulation.trace;

import dev.fettle.condition.Grid;
import dev.fettle.failure.MeasuredWear;
import dev.fettle.result.study.Trace;
import dev.fettle.simulation.mode.WearProcess;
import java.util.stream.DoubleStream;

/** The level and the pace of one mode of measured wear in a traced history. */
final class WearLog {
  private final WearProcess process;
  private final MeasuredWear model;
  private final Grid grid;
  private final DoubleStream.Builder levels = DoubleStream.builder();
  private final DoubleStream.Builder paces = DoubleStream.builder();
  private final DoubleStream.Builder measuredAt = DoubleStream.builder();
  private final DoubleStream.Builder measured = DoubleStream.builder();

  WearLog(WearProcess process, MeasuredWear model, Grid grid) {
    this.process = process;
    this.model = model;
    this.grid = grid;
  }

  /** The pace at a time, if it is a number or a condition. */
  double givenPace(double time) {
    return model.pace().course(grid, 0, 0).value(time);
  }

  void add(double time, double pace) {
    levels.add(process.levelAt(time));
    paces.add(pace);
  }

  void measured(double time, double level) {
    measuredAt.add(time);
    measured.add(level);
  }

  Trace.Wear readings() {
    return new Trace.Wear(
        model.failsAt(),
        model.thresholds().stream().mapToDouble(MeasuredWear.Threshold::level).toArray(),
        levels.build().toArray(),
        paces.build().toArray(),
        measuredAt.build().toArray(),
        measured.build().toArray());
  }
}
