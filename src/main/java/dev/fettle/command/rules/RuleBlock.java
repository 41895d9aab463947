package dev.fettle.command.rules;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.command.CommandType;
import dev.fettle.command.FinishedRun;
import dev.fettle.command.RunRecorder;
import dev.fettle.fuzzy.FunctionBlock;
import dev.fettle.fuzzy.fcl.FclFile;
import dev.fettle.fuzzy.formats.RuleFormat;
import dev.fettle.input.file.FileSource;
import dev.fettle.input.file.InputFile;
import dev.fettle.input.file.StudyFolder;
import dev.fettle.input.records.RuleInputs;
import dev.fettle.input.records.RuleTables;
import dev.fettle.input.table.TableOptions;
import dev.fettle.result.CommandResult;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** One function block of a rule file, read and ready for the commands on rules. */
public final class RuleBlock {
  private final FileSource source;
  private final InputFile file;
  private final FclFile parsed;
  private final @Nullable String blockName;
  private final FunctionBlock block;
  private final RuleInputs inputs;

  /** {@code blockName} may be null if the file has one block. */
  public RuleBlock(FileSource source, Path path, @Nullable String blockName) {
    if (StudyFolder.isStudy(path)) {
      throw new InputException(
          Location.of(path.toString()),
          "this is a study. Name one of its rule files or, to explain its rules, give a time with"
              + " --at.");
    }
    file = InputFile.read(source, path, Location.of(path.toString()));
    parsed = RuleFormat.read(file.name(), file.text());
    this.source = source;
    this.blockName = blockName;
    block = parsed.block(blockName, Location.of(file.name()), "--block");
    inputs = new RuleInputs(block);
  }

  InputFile file() {
    return file;
  }

  FclFile parsed() {
    return parsed;
  }

  @Nullable String blockName() {
    return blockName;
  }

  FunctionBlock block() {
    return block;
  }

  RuleInputs inputs() {
    return inputs;
  }

  /** Starts the record of a run with the file, these arguments and the file's warnings. */
  RunRecorder start(List<String> words) {
    RunRecorder recorder = new RunRecorder();
    recorder.read(List.of(file));
    recorder.addArguments(file.name());
    recorder.addArguments(words.toArray());
    if (blockName != null) {
      recorder.addArguments("--block", blockName);
    }
    recorder.warn(
        parsed.problems().stream()
            .filter(problem -> !problem.kind().equals("jfuzzylogic_refuses"))
            .toList());
    return recorder;
  }

  <R extends CommandResult> FinishedRun<R> finish(
      CommandType<R> type, RunRecorder recorder, R body) {
    return recorder.finish(type, String.valueOf(file.path().getFileName()), body, true);
  }

  /** Reads the rows of the table that a flag names, and records it as an input of the run. */
  <T> List<T> readTable(
      RunRecorder recorder,
      String flag,
      Path path,
      TableOptions options,
      BiFunction<InputFile, TableOptions, RuleTables.Read<T>> reader) {
    InputFile table = InputFile.read(source, path, Location.of(flag));
    recorder.read(List.of(table));
    recorder.addArguments(flag, path);
    recorder.addArguments(options.asFlags().toArray());
    RuleTables.Read<T> read = reader.apply(table, options);
    recorder.understood(read.reading());
    recorder.warn(read.warnings());
    return read.rows();
  }
}
