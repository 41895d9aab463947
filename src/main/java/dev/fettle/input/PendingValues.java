package dev.fettle.input;

import dev.fettle.base.Problem;
import dev.fettle.base.Spelling;
import dev.fettle.input.component.PolicyReader;
import dev.fettle.input.section.SearchReader;
import dev.fettle.input.section.StudyPaths;
import dev.fettle.input.tree.Node;
import dev.fettle.input.tree.NodeParser;
import dev.fettle.input.vary.VariedPaths;
import dev.fettle.model.study.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A study's tree with stand-ins for the values that a sweep or a search is going to give. */
record PendingValues(Node.Mapping tree, List<Problem> warnings) {
  private static final List<String> TIMES_OF_TASK = PolicyReader.timesOfTask();

  /** Matches the path of a trigger's time or action. */
  private static final Pattern HALF_OF_TRIGGER = StudyPaths.partOfTrigger();

  /** Matches the path of a named task's time. The group is the task. */
  private static final Pattern TIME_OF_TASK =
      Pattern.compile(
          "(.+\\.tasks\\..+?)\\.(?:" + String.join("|", TIMES_OF_TASK) + ")(?:\\.min_age)?");

  static PendingValues none(Node.Mapping tree) {
    return new PendingValues(tree, List.of());
  }

  /** Fills in each flag's first value. The sweep replaces it, so no figure depends on it. */
  static PendingValues byFlags(Node.Mapping study, List<String> flags) {
    Node.Mapping tree = study;
    for (String flag : flags) {
      for (Setting first : SearchReader.fromFlag(study, flag).options().get(0).parts()) {
        tree =
            StudyPaths.set(
                tree,
                policies(study),
                first.path(),
                NodeParser.value(first.yaml(), first.at()),
                first.at());
      }
    }
    return none(tree);
  }

  /**
   * A search also simulates the study's own policies, so no value may be made up for them. A job
   * whose time or action only the search gives is not done under those.
   */
  static PendingValues bySearch(Node.Mapping study) {
    Node.Mapping tree = study;
    List<Problem> warnings = new ArrayList<>();
    for (String path : VariedPaths.all(study)) {
      if (!StudyPaths.isOfPolicy(study, path)) {
        continue;
      }
      for (String policy : policies(study)) {
        Node job = jobThatLacks(tree, policy, path);
        if (job != null) {
          Node idle = new Node.Scalar(path.endsWith(".do") ? "none" : "never", false, job.at());
          tree = StudyPaths.set(tree, List.of(policy), path, idle, job.at());
          warnings.add(
              Problem.warning(
                  "assumed",
                  job.at(),
                  "only the search gives "
                      + Spelling.quote(path)
                      + ", so the policy "
                      + Spelling.quote(policy)
                      + " itself is simulated without this job. Give it a value if the job is done"
                      + " today."));
        }
      }
    }
    return new PendingValues(tree, warnings);
  }

  /** The job of a policy that is incomplete without the value at a path; null if there is none. */
  private static @Nullable Node jobThatLacks(Node.Mapping study, String policy, String path) {
    Matcher time = TIME_OF_TASK.matcher(path);
    if (time.matches()
        && StudyPaths.find(study, policy, time.group(1)) instanceof Node.Mapping task
        && TIMES_OF_TASK.stream().allMatch(key -> task.get(key) == null)) {
      return task;
    }
    if (HALF_OF_TRIGGER.matcher(path).matches() || path.matches(".+\\.tasks\\..+\\.do")) {
      String job = path.substring(0, path.lastIndexOf('.'));
      if (StudyPaths.find(study, policy, job) instanceof Node.Mapping keys
          && keys.get(StudyPaths.lastKey(path)) == null) {
        return keys;
      }
    }
    return null;
  }

  private static Set<String> policies(Node.Mapping study) {
    return study.mapping("policies").entries().keySet();
  }
}
