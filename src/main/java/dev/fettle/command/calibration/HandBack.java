package dev.fettle.command.calibration;

import dev.fettle.analysis.Evaluator;
import dev.fettle.calibration.CalibratedMode;
import dev.fettle.command.RunRecorder;
import dev.fettle.command.StudyRun;
import dev.fettle.input.StudyFile;
import dev.fettle.input.calibration.CalibratedFiles;
import dev.fettle.input.file.FileSource;
import dev.fettle.input.file.InputFile;
import dev.fettle.model.study.Candidate;
import dev.fettle.model.study.Study;
import dev.fettle.report.page.Csv;
import dev.fettle.result.calibration.Calibration;
import dev.fettle.result.figures.Difference;
import dev.fettle.result.figures.PolicyResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Attaches the calibrated files to a run's result, and runs today's policy on them. */
final class HandBack {
  /** The files are read back as if they stood in this folder. Nothing is written to it. */
  private static final Path FOLDER = Path.of("result");

  private final StudyRun run;
  private final CalibratedFiles calibrated;
  private final Map<String, String> texts = new LinkedHashMap<>();

  HandBack(StudyRun run, CalibratedFiles calibrated, List<CalibratedMode> draws) {
    this.run = run;
    this.calibrated = calibrated;
    RunRecorder recorder = run.recorder();
    List<List<String>> table = calibrated.scenarios(draws);
    texts.put(
        CalibratedFiles.STUDY,
        "# The study with the calibrated rules."
            + (table.isEmpty() ? "" : " Its scenario_table carries the doubt that is left.")
            + "\n"
            + calibrated.study(!table.isEmpty(), recorder::copyOf));
    if (!table.isEmpty()) {
      texts.put(
          CalibratedFiles.SCENARIOS, Csv.of(table.get(0), table.subList(1, table.size())).text());
    }
    texts.putAll(calibrated.ruleFiles());
    texts.forEach(recorder::attach);
  }

  /** The names of the files, but for the rules of single scenarios. */
  List<String> files() {
    return texts.keySet().stream().filter(name -> !name.contains("/")).toList();
  }

  /**
   * The policy before and after. Neither has any doubt in the values that were fitted, so that only
   * their change shows.
   */
  Calibration.PolicyEffect effectOn(String policy) {
    Study before = load(calibrated.studyAsWritten(run.recorder()::copyOf));
    Study after = load(calibrated.study(false, run.recorder()::copyOf));
    PolicyResult asWritten = result(before, policy, "as written");
    PolicyResult changed = result(after, policy, "calibrated");
    return new Calibration.PolicyEffect(
        policy,
        asWritten,
        changed,
        Difference.of(changed, asWritten, after.scenarios() == before.scenarios()));
  }

  /** Reads a study among the texts that are handed back. */
  private Study load(String study) {
    Map<Path, byte[]> folder = new HashMap<>();
    for (InputFile file : run.file().files()) {
      folder.put(FOLDER.resolve(run.recorder().copyOf(file)), file.bytes());
    }
    Map<String, String> own = new HashMap<>(texts);
    own.put(CalibratedFiles.STUDY, study);
    own.forEach(
        (name, text) -> folder.put(FOLDER.resolve(name), text.getBytes(StandardCharsets.UTF_8)));
    FileSource source =
        path ->
            Optional.ofNullable(folder.get(path.normalize()))
                .orElseThrow(() -> new NoSuchFileException(path.toString()));
    return StudyFile.load(source, FOLDER.resolve(CalibratedFiles.STUDY), List.of()).study();
  }

  private PolicyResult result(Study study, String policy, String name) {
    Evaluator own = run.evaluator();
    return new Evaluator(study, run.simulator(), own.monitor(), own.seed(), own.histories())
        .figures("Simulating", List.of(Candidate.of(policy)), UnaryOperator.identity())
        .get(0)
        .named(name);
  }
}
