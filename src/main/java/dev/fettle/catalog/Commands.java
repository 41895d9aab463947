package dev.fettle.catalog;

import dev.fettle.command.CommandCatalog;
import dev.fettle.command.CommandCatalog.Entry;
import dev.fettle.command.calibration.CalibrateCommand;
import dev.fettle.command.compare.CompareCommand;
import dev.fettle.command.records.FitCommand;
import dev.fettle.command.records.InspectCommand;
import dev.fettle.command.rules.CheckCommand;
import dev.fettle.command.rules.ConvertCommand;
import dev.fettle.command.rules.EvalCommand;
import dev.fettle.command.rules.ExplainCommand;
import dev.fettle.command.rules.PlotCommand;
import dev.fettle.command.rules.TableCommand;
import dev.fettle.command.study.EvaluateCommand;
import dev.fettle.command.study.HazardCommand;
import dev.fettle.command.study.OptimiseCommand;
import dev.fettle.command.study.SensitivityCommand;
import dev.fettle.command.study.SweepCommand;
import dev.fettle.command.study.TraceCommand;
import dev.fettle.fleet.FleetCommand;
import dev.fettle.fleet.advise.AdviseCommand;

/** Every command that gives a result. A new command needs one entry here. */
public final class Commands {
  /** Each name is a constant and each type is behind a lambda, so this list loads no command. */
  public static final CommandCatalog ALL =
      new CommandCatalog(
          new Entry(OptimiseCommand.NAME, () -> OptimiseCommand.TYPE),
          new Entry(EvaluateCommand.NAME, () -> EvaluateCommand.TYPE),
          new Entry(SweepCommand.NAME, () -> SweepCommand.TYPE),
          new Entry(TraceCommand.NAME, () -> TraceCommand.TYPE),
          new Entry(CompareCommand.NAME, () -> CompareCommand.type(Commands.ALL)),
          new Entry(SensitivityCommand.NAME, () -> SensitivityCommand.TYPE),
          new Entry(FleetCommand.NAME, () -> FleetCommand.TYPE),
          new Entry(AdviseCommand.NAME, () -> AdviseCommand.TYPE),
          new Entry(HazardCommand.NAME, () -> HazardCommand.TYPE),
          new Entry(FitCommand.NAME, () -> FitCommand.TYPE),
          new Entry(CalibrateCommand.NAME, () -> CalibrateCommand.TYPE),
          new Entry(InspectCommand.NAME, () -> InspectCommand.TYPE),
          new Entry(CheckCommand.NAME, () -> CheckCommand.TYPE),
          new Entry(EvalCommand.NAME, () -> EvalCommand.TYPE),
          new Entry(ExplainCommand.NAME, () -> ExplainCommand.TYPE),
          new Entry(PlotCommand.NAME, () -> PlotCommand.TYPE),
          new Entry(TableCommand.NAME, () -> TableCommand.TYPE),
          new Entry(ConvertCommand.NAME, () -> ConvertCommand.TYPE));

  private Commands() {}
}
