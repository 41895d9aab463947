package dev.fettle.input;

import dev.fettle.base.Problem;
import dev.fettle.base.Spelling;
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

/** A study's tree with stand-ins for the values that a sweep or a search is going to give. */
record PendingValues(Node.Mapping tree, List<Problem> warnings) {
  /** Matches the path of a trigger's time or action. The groups are the trigger and that key. */
  private static final Pattern HALF_OF_TRIGGER = StudyPaths.partOfTrigger();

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
      Matcher half = HALF_OF_TRIGGER.matcher(path);
      if (!half.matches() || !StudyPaths.isOfPolicy(study, path)) {
        continue;
      }
      for (String policy : policies(study)) {
        if (StudyPaths.find(study, policy, half.group(1)) instanceof Node.Mapping trigger
            && trigger.get(half.group(2)) == null) {
          Node idle =
              new Node.Scalar(half.group(2).equals("do") ? "none" : "never", false, trigger.at());
          tree = StudyPaths.set(tree, List.of(policy), path, idle, trigger.at());
          warnings.add(
              Problem.warning(
                  "assumed",
                  trigger.at(),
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

  private static Set<String> policies(Node.Mapping study) {
    return study.mapping("policies").entries().keySet();
  }
}
