package dev.fettle.command;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.fuzzy.FunctionBlock;
import dev.fettle.fuzzy.fcl.FclFile;
import dev.fettle.fuzzy.inference.Inference;
import dev.fettle.fuzzy.inference.RuleBase;
import dev.fettle.fuzzy.tools.DecisionTable;
import dev.fettle.fuzzy.tools.RuleChecker;
import dev.fettle.fuzzy.tools.RuleRewriter;
import dev.fettle.input.StudyFile;
import dev.fettle.input.file.FileSource;
import dev.fettle.input.file.InputFile;
import dev.fettle.input.records.RuleInputs;
import dev.fettle.input.table.TableOptions;
import dev.fettle.report.page.Csv;
import dev.fettle.report.store.AtomicFile;
import dev.fettle.result.CommandResult;
import dev.fettle.result.rules.DecisionTableResult;
import dev.fettle.result.rules.Explanation;
import dev.fettle.result.rules.RuleAnswers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The expert's tools, on one function block of one rule file. */
public final class RulesCommand {
  private final InputFile file;
  private final FclFile parsed;
  private final @Nullable String blockName;
  private final FunctionBlock block;
  private final RuleInputs inputs;

  /** {@code blockName} may be null if the file has one block. */
  public RulesCommand(Path path, @Nullable String blockName) {
    if (StudyFile.isStudy(path)) {
      throw new InputException(
          Location.of(path.toString()),
          "this is a study. Name one of its rule files or, to explain its rules, give a time with"
              + " --at.");
    }
    file = InputFile.read(FileSource.DISK, path, Location.of(path.toString()));
    parsed = FclFile.parse(file.name(), file.text());
    this.blockName = blockName;
    block = parsed.block(blockName, Location.of(file.name()), "--block");
    inputs = new RuleInputs(block);
  }

  private RunRecorder start(String command, List<String> words) {
    RunRecorder recorder = new RunRecorder("rules " + command);
    recorder.read(List.of(file));
    recorder.say(file.name());
    recorder.say(words.toArray());
    if (blockName != null) {
      recorder.say("--block", blockName);
    }
    recorder.warn(
        parsed.problems().stream()
            .filter(problem -> !problem.kind().equals("jfuzzylogic_refuses"))
            .toList());
    return recorder;
  }

  private FinishedRun finish(RunRecorder recorder, CommandResult body) {
    return recorder.finish(String.valueOf(file.path().getFileName()), body, true);
  }

  private InputFile table(RunRecorder recorder, String flag, Path path, TableOptions options) {
    InputFile table = InputFile.read(FileSource.DISK, path, Location.of(flag));
    recorder.read(List.of(table));
    recorder.say(flag, path);
    recorder.say(options.asFlags().toArray());
    return table;
  }

  public FinishedRun evaluate(List<String> words) {
    return finish(
        start("eval", words), answers(List.of(inputs.point(words, Location.of(file.name())))));
  }

  public FinishedRun evaluate(Path table, TableOptions options) {
    RunRecorder recorder = start("eval", List.of());
    return finish(
        recorder,
        answers(
            inputs.rows(
                table(recorder, "--inputs", table, options),
                options,
                warning -> recorder.warn(List.of(warning)))));
  }

  private RuleAnswers answers(List<Map<String, Object>> points) {
    Inference inference = RuleBase.compile(block).newInference();
    List<RuleAnswers.Row> rows = new ArrayList<>();
    for (Map<String, Object> point : points) {
      inputs.fire(inference, point);
      Map<String, Double> values = new LinkedHashMap<>();
      Map<String, Map<String, Double>> degrees = new LinkedHashMap<>();
      for (int o = 0; o < block.outputs().size(); o++) {
        int output = o;
        values.put(block.outputs().get(o).name(), inference.value(o));
        degrees.put(
            block.outputs().get(o).name(),
            Explainer.degrees(block.outputs().get(o).variable(), t -> inference.degree(output, t)));
      }
      rows.add(new RuleAnswers.Row(point, values, degrees));
    }
    return new RuleAnswers(rows);
  }

  public FinishedRun explain(List<String> words) {
    Inference inference = RuleBase.compile(block).newInference();
    inputs.fire(inference, inputs.point(words, Location.of(file.name())));
    return finish(
        start("explain", words),
        new Explanation(
            List.of(
                Explainer.step(
                    ("block " + block.name()).strip(), block, inference, input -> "", List.of()))));
  }

  /**
   * Draws each output over the named inputs, and over the first free ones where fewer than two are
   * named.
   */
  public FinishedRun plot(List<String> over, List<String> words) {
    RunRecorder recorder = start("plot", words);
    over.forEach(name -> recorder.say("--over", name));
    Map<String, Object> given = inputs.words(words);
    Location flag = Location.of("--over");
    List<Integer> named = over.stream().map(name -> inputs.input(name, flag)).distinct().toList();
    if (named.size() > 2
        || named.stream().anyMatch(input -> given.containsKey(block.inputNames().get(input)))) {
      throw new InputException(flag, "name one or two inputs, and give those no fixed value.");
    }
    Stream<Integer> free =
        IntStream.range(0, block.inputs().size())
            .filter(i -> inputs.isNeeded(i) && !given.containsKey(block.inputNames().get(i)))
            .boxed()
            .sorted(Comparator.comparing(i -> block.inputs().get(i).isDiscrete()));
    recorder.warn(RuleChecker.check(block));
    return finish(
        recorder,
        new RulePlotBuilder(block, given)
            .draw(Stream.concat(named.stream(), free).distinct().limit(2).toList()));
  }

  /** The rules as a decision table, which is also written to {@code to} if that is given. */
  public FinishedRun toTable(@Nullable Path to) {
    DecisionTableResult table = tabled(block, "");
    if (to == null) {
      return finish(start("table", List.of()), table);
    }
    AtomicFile.write(to, Csv.of(table.headers(), table.rows()).bytes(), null);
    return finish(
        start("table", List.of("--out", to.toString())),
        tabled(
            block,
            "Wrote " + Numbers.count(table.rows().size(), "rule", "rules") + " to " + to + "."));
  }

  private static DecisionTableResult tabled(FunctionBlock of, String done) {
    DecisionTable table = new DecisionTable(of);
    List<String> headers = table.headers();
    return new DecisionTableResult(
        headers,
        table.rows().stream().map(row -> headers.stream().map(row::cell).toList()).toList(),
        done);
  }

  /** Takes a decision table's rules into the file itself, or into a copy at {@code to}. */
  public FinishedRun fromTable(Path from, TableOptions options, @Nullable Path to) {
    RunRecorder recorder = start("table", to == null ? List.of() : List.of("--out", to.toString()));
    RuleRewriter.Rewritten result =
        RuleRewriter.rewrite(
            parsed, block, inputs.decisionTable(table(recorder, "--from", from, options), options));
    Path target = to == null ? file.path() : to;
    if (to != null || !result.text().equals(parsed.text())) {
      AtomicFile.write(target, file.encode(result.text()), to == null ? file.bytes() : null);
    }
    FunctionBlock now =
        FclFile.parse(target.toString(), result.text()).block(blockName, block.at(), "--block");
    recorder.warn(RuleChecker.check(now));
    return finish(
        recorder,
        tabled(
            now,
            target
                + ": "
                + Numbers.count(result.changed(), "rule", "rules")
                + " changed, "
                + result.added()
                + " added, "
                + result.removed()
                + " removed."));
  }
}
