package dev.fettle.command.rules;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Problem;
import dev.fettle.command.CommandContext;
import dev.fettle.command.CommandType;
import dev.fettle.command.FettleCommand;
import dev.fettle.command.FinishedRun;
import dev.fettle.command.RunOptions;
import dev.fettle.command.RunRecorder;
import dev.fettle.fuzzy.fcl.FclFile;
import dev.fettle.fuzzy.formats.RuleFormat;
import dev.fettle.fuzzy.tools.RuleChecker;
import dev.fettle.input.StudyFile;
import dev.fettle.input.file.FileSource;
import dev.fettle.input.file.InputFile;
import dev.fettle.input.file.StudyFolder;
import dev.fettle.model.study.Candidate;
import dev.fettle.report.view.rules.RuleCheckView;
import dev.fettle.result.rules.RuleCheck;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Checks rule files, and studies with the rules that they use. */
@Command(
    description =
        "Find errors, gaps, conflicts and unused parts in rule files; in a study, also in how"
            + " they are wired.",
    footer = "%nExample: fettle rules check fcl-rules/feed-pump-seals/*.fcl")
public final class CheckCommand implements FettleCommand<RuleCheck> {
  public static final String NAME = "rules check";
  public static final CommandType<RuleCheck> TYPE =
      CommandType.of(NAME, CheckCommand::new, (outcome, result) -> new RuleCheckView(result))
          .withOutput(CommandType.Output.TERMINAL);

  @Parameters(arity = "1..*", paramLabel = "FILE", description = "Rule files and studies.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--set",
      paramLabel = "PATH=VALUE",
      description = "Change a value of the studies. Repeatable.")
  private List<String> overrides = new ArrayList<>();

  @Override
  public CommandType<RuleCheck> type() {
    return TYPE;
  }

  @Override
  public FinishedRun<RuleCheck> run(CommandContext context) {
    return run(context.source(), files.stream().map(StudyFolder::studyAt).toList(), overrides);
  }

  public static FinishedRun<RuleCheck> run(
      FileSource source, List<Path> paths, List<String> overrides) {
    RunRecorder recorder = new RunRecorder();
    Set<Problem> findings = new LinkedHashSet<>();
    for (Path path : paths) {
      InputFile file = InputFile.read(source, path, Location.of(path.toString()));
      recorder.addArguments(path);
      recorder.read(List.of(file));
      findings.addAll(findings(source, file, overrides));
    }
    if (!overrides.isEmpty() && paths.stream().noneMatch(StudyFolder::isStudy)) {
      throw new InputException(
          Location.of("--set"), "this changes a study, and no study is being checked.");
    }
    RuleCheck checked =
        new RuleCheck(
            findings.stream().map(RuleCheck.Finding::of).toList(),
            paths.stream().map(Path::toString).toList());
    return recorder.finish(
        TYPE,
        paths.size() == 1 ? paths.get(0).toString() : paths.size() + " files",
        checked,
        checked.errors() == 0);
  }

  /** Everything found in one rule file or study, in order, each with its source line. */
  public static List<Problem> findings(FileSource source, InputFile file, List<String> overrides) {
    List<Problem> findings = new ArrayList<>();

    try {
      if (StudyFolder.isStudy(file.path())) {
        StudyFile study = StudyFile.load(source, file.path(), RunOptions.of(overrides).settings());

        findings.addAll(study.warnings());
        study
            .study()
            .policies()
            .forEach(
                policy ->
                    findings.addAll(
                        SetupRules.findings(study.study().nominal(Candidate.of(policy)))));
      } else {
        FclFile rules = RuleFormat.read(file.name(), file.text());
        findings.addAll(rules.problems());
        rules.blocks().forEach(block -> findings.addAll(RuleChecker.check(block)));
      }
    } catch (InputException refused) {
      refused
          .problems()
          .forEach(
              p ->
                  findings.add(
                      p.at().line() == 0 && p.at().file().equals(file.name())
                          ? Problem.error(p.kind(), new Location(file.name(), 1, 0), p.message())
                          : p));
    }
    Map<String, List<String>> lines = new HashMap<>();
    return findings.stream()
        .map(
            problem -> {
              List<String> text =
                  problem.at().column() == 0 || !problem.sourceLine().isEmpty()
                      ? List.<String>of()
                      : lines.computeIfAbsent(
                          problem.at().file(),
                          name ->
                              name.equals(file.name())
                                  ? file.text().lines().toList()
                                  : lines(source, name));
              boolean shown =
                  problem.at().line() <= text.size()
                      && !text.isEmpty()
                      && text.get(problem.at().line() - 1).length() <= 2000;
              return shown
                  ? problem.withSourceLine(text.get(problem.at().line() - 1).stripTrailing())
                  : problem;
            })
        .distinct()
        .sorted(Problem.byPlace())
        .toList();
  }

  private static List<String> lines(FileSource source, String name) {
    try {
      return InputFile.read(source, Path.of(name), Location.of(name)).text().lines().toList();
    } catch (InputException unreadable) {
      return List.of();
    }
  }
}
