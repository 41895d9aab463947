package dev.fettle.workbench;

import dev.fettle.base.InputException;
import dev.fettle.base.Monitor;
import dev.fettle.base.Numbers;
import dev.fettle.command.RunOptions;
import dev.fettle.command.study.EvaluateCommand;
import dev.fettle.command.study.TraceCommand;
import dev.fettle.input.StudyFile;
import dev.fettle.model.study.Decision;
import dev.fettle.model.study.Setting;
import dev.fettle.report.Fragment;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Simulates a study as saved and as edited. A newer preview cancels the older. */
final class Previews {
  private static final int MOST_HISTORIES = 2_000;

  private final WorkingFolder folder;
  private final AtomicLong latest = new AtomicLong();

  Previews(WorkingFolder folder) {
    this.folder = folder;
  }

  /** Cancels the preview under way, and gives the work for a new one. */
  Supplier<Object> next(Request request) {
    long own = latest.incrementAndGet();
    RunOptions options =
        RunOptions.of(List.of())
            .withMonitor(
                new Monitor() {
                  @Override
                  public boolean cancelled() {
                    return latest.get() != own;
                  }
                });
    return () -> preview(request, options);
  }

  private Object preview(Request request, RunOptions options) {
    Path path = Path.of(request.text("study"));
    StudyFile edited = StudyFile.load(folder.source(request.drafts()), path, List.of());
    List<String> policies = edited.study().policies();
    String policy =
        policies.stream()
            .filter(name -> name.equals(request.optional("policy")))
            .findFirst()
            .orElse(policies.get(0));
    Set<Path> drafts =
        request.drafts().keySet().stream()
            .map(Path::of)
            .map(folder::inside)
            .collect(Collectors.toSet());
    boolean changed =
        edited.files().stream().anyMatch(file -> drafts.contains(folder.inside(file.path())));
    List<Fragment.Version> versions = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    if (changed) {
      try {
        StudyFile saved = StudyFile.load(folder.source(Map.of()), path, List.of());
        versions.add(
            version(
                "saved",
                saved,
                saved.study().policies().contains(policy) ? policy : null,
                options));
      } catch (InputException broken) {
        notes.add("The saved version does not run, so there is nothing to compare with.");
      }
    }
    versions.add(version(changed ? "edited" : "saved", edited, policy, options));
    return Map.of(
        "policies",
        policies,
        "policy",
        policy,
        "effect",
        Fragment.preview(versions, notes),
        "files",
        edited.files().stream().map(file -> folder.relative(folder.inside(file.path()))).toList(),
        "vary",
        edited.study().search() == null
            ? List.of()
            : edited.study().search().decisions().stream().map(Previews::asFlag).toList());
  }

  /** Writes the values that a search tries for a decision as the {@code --vary} flag of a sweep. */
  private static String asFlag(Decision decision) {
    int stride = decision.numbers() / 40 + 1;
    List<Setting> options = decision.options();
    return decision.path()
        + "="
        + (decision.numbers() > 6
            ? Stream.of(
                    options.get(0).number(),
                    options.get(decision.numbers() - 1).number(),
                    options.get(stride).number() - options.get(0).number())
                .map(
                    value ->
                        Numbers.rounded(value, 10) + (decision.unit().equals("/h") ? "/h" : ""))
                .collect(Collectors.joining(":"))
            : options.stream().map(Setting::yaml).collect(Collectors.joining(",")));
  }

  private static Fragment.Version version(
      String label, StudyFile file, @Nullable String policy, RunOptions options) {
    RunOptions quick = options.withHistories(Math.min(MOST_HISTORIES, file.study().histories()));
    return new Fragment.Version(
        label,
        new EvaluateCommand().run(file, quick).outcome(),
        new TraceCommand(policy, null).run(file, quick).result());
  }
}
