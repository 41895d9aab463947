package dev.fettle.workbench;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.command.rules.Explainer;
import dev.fettle.command.rules.RulePlotBuilder;
import dev.fettle.fuzzy.FunctionBlock;
import dev.fettle.fuzzy.Variable;
import dev.fettle.fuzzy.fcl.FclFile;
import dev.fettle.fuzzy.formats.RuleFormat;
import dev.fettle.fuzzy.inference.Inference;
import dev.fettle.fuzzy.inference.RuleBase;
import dev.fettle.fuzzy.tools.DecisionTable;
import dev.fettle.fuzzy.tools.RuleRewriter;
import dev.fettle.input.file.InputFile;
import dev.fettle.input.records.RuleInputs;
import dev.fettle.report.Fragment;
import dev.fettle.result.rules.RulePlot;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What stands beside a rule file: its terms, its table, and its answer to some inputs. */
final class RulePanel {
  /** An input's slider, or its choice of {@code terms} if it has single values only. */
  record Slider(String name, double low, double high, double value, List<String> terms) {}

  /**
   * @param conclusions the terms that each THEN column may be changed to. There are none unless the
   *     file is FCL.
   */
  record Sheet(
      List<String> blocks,
      String block,
      List<Slider> inputs,
      List<String> headers,
      List<List<String>> rows,
      List<Integer> lines,
      Map<String, List<String>> conclusions,
      Fragment terms) {}

  private final FclFile file;
  private final FunctionBlock block;
  private final Request request;

  RulePanel(WorkingFolder folder, Request request) {
    this.request = request;
    InputFile input = folder.file(request.text("path"), request.drafts());
    file = RuleFormat.read(input.name(), input.text()).checked();
    block =
        file.blocks().stream()
            .filter(each -> each.name().equals(request.optional("block")))
            .findFirst()
            .or(() -> file.blocks().stream().findFirst())
            .orElseThrow(
                () ->
                    new InputException(
                        Location.of(input.name()), "this file has no FUNCTION_BLOCK yet."));
  }

  Sheet sheet() {
    RulePlot drawing = new RulePlotBuilder(block, Map.of()).draw(List.of());
    RuleInputs inputs = new RuleInputs(block);
    List<Slider> sliders =
        IntStream.range(0, block.inputs().size())
            .filter(inputs::isNeeded)
            .mapToObj(
                i -> {
                  Variable input = block.inputs().get(i);
                  return new Slider(
                      input.name(),
                      input.extent().low(),
                      input.extent().high(),
                      RulePlotBuilder.middle(input),
                      input.isDiscrete() && !block.shapesRead(i) ? input.termNames() : List.of());
                })
            .toList();
    return new Sheet(
        file.blocks().stream().map(FunctionBlock::name).toList(),
        block.name(),
        sliders,
        drawing.headers(),
        drawing.rules(),
        block.rules().stream().map(rule -> rule.at().line()).toList(),
        block.outputs().stream()
            .filter(output -> RuleFormat.of(file.name()) == RuleFormat.FCL)
            .collect(
                Collectors.toMap(
                    output -> DecisionTable.THEN + output.name(),
                    output -> output.variable().termNames())),
        Fragment.terms(drawing));
  }

  Map<String, Object> explain() {
    RuleInputs inputs = new RuleInputs(block);
    Inference inference = RuleBase.compile(block).newInference();
    inputs.fire(inference, inputs.point(request.texts("values"), block.at()));
    return Map.of(
        "supports",
        inference.supports(),
        "answer",
        Fragment.answer(Explainer.step("", block, inference, input -> "", List.of())));
  }

  /** The file's text with one cell of the table changed. */
  Map<String, String> conclude() {
    RuleFormat.requireFcl(
        file.name(), "Edit its text, or convert it with \"fettle rules convert\".");
    List<DecisionTable.Row> rows = new ArrayList<>(new DecisionTable(block).rows());
    int index = request.body().path("row").asInt(-1);
    if (index < 0 || index >= rows.size()) {
      throw new InputException(block.at(), "that rule is no longer there. Choose it again.");
    }
    Map<String, String> cells = new HashMap<>(rows.get(index).cells());
    cells.put(request.text("column"), request.text("term"));
    rows.set(index, new DecisionTable.Row(cells, rows.get(index).at()));
    return Map.of("text", RuleRewriter.rewrite(file, block, rows).text());
  }
}
