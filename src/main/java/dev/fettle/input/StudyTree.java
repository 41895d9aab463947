package dev.fettle.input;

import dev.fettle.base.InputException;
import dev.fettle.input.file.InputFile;
import dev.fettle.input.key.Key;
import dev.fettle.input.section.ScenarioTable;
import dev.fettle.input.section.StudyPaths;
import dev.fettle.input.section.StudyReader;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.Node;
import dev.fettle.input.tree.NodeParser;
import dev.fettle.input.tree.NodeWriter;
import dev.fettle.input.tree.ReadLog;
import dev.fettle.input.vary.VariedPaths;
import dev.fettle.model.study.Setting;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Parses a study's file, and applies the overrides of {@code --set} to its tree. */
final class StudyTree {
  private StudyTree() {}

  /** The tree with its overrides. Mistakes that leave the rest readable go to the log. */
  static Node.Mapping read(InputFile file, List<Setting> overrides, ReadLog log) {
    Node.Mapping tree = parse(file, log);
    for (Setting setting : overrides) {
      for (Setting part : VariedPaths.parts(tree, setting)) {
        Node.Mapping before = tree;
        tree = log.attempt(() -> override(before, part)).orElse(before);
      }
    }
    return tree;
  }

  /** Collects every value under a node by its path. */
  static void flatten(Node node, String path, Map<String, String> values) {
    if (node instanceof Node.Mapping mapping && !mapping.entries().isEmpty()) {
      mapping
          .entries()
          .forEach(
              (key, entry) ->
                  flatten(entry.value(), path.isEmpty() ? key : path + "." + key, values));
    } else {
      values.put(path, node instanceof Node.Scalar scalar ? scalar.text() : NodeWriter.flow(node));
    }
  }

  private static Node.Mapping parse(InputFile file, ReadLog log) {
    Node parsed = NodeParser.parse(file, log);
    if (!(parsed instanceof Node.Mapping mapping)) {
      throw new InputException(
          parsed.at(),
          "this is not a study, which has keys such as \"mission\" and \"components\". \"fettle"
              + " init\" writes one to start from.");
    }

    Field root = Field.root(mapping, log);
    Key<Integer> key = StudyReader.VERSION;
    int version =
        log.attempt(
                () ->
                    StudyReader.STUDY
                        .read(Field.root(mapping, new ReadLog()))
                        .find(key)
                        .orElse(null))
            .orElse(StudyReader.FORMAT);
    if (version > StudyReader.FORMAT) {
      // The keys of a newer format would all be called unknown, so nothing else is checked.
      throw root.orEmpty(key.name())
          .error(
              "this study has format version "
                  + version
                  + ", and this Fettle reads up to version "
                  + StudyReader.FORMAT
                  + ". Use a newer Fettle.");
    }
    Node.Mapping nothing = Node.Mapping.empty(mapping.at());
    return log.attempt(() -> root.orEmpty("policies").names()).orElse(Set.of()).isEmpty()
        ? mapping.with("policies", nothing.with("run_to_failure", nothing))
        : mapping;
  }

  /**
   * An override also replaces what a policy's {@code set}, {@code uncertain} or a scenario table
   * has for its path.
   */
  private static Node.Mapping override(Node.Mapping study, Setting setting) {
    Node.Mapping policies = study.mapping("policies");
    for (String name : study.mapping("policies").entries().keySet()) {
      Node.Mapping policy = policies.mapping(name);
      if (policy.get("set") instanceof Node.Mapping own) {
        policies = policies.with(name, policy.with("set", withoutPaths(own, setting.path())));
      }
    }
    Node.Mapping changed = ScenarioTable.ignoring(study.with("policies", policies), setting.path());
    if (study.get("uncertain") instanceof Node.Mapping uncertain) {
      changed = changed.with("uncertain", withoutPaths(uncertain, setting.path()));
    }
    return StudyPaths.set(
        changed,
        policies.entries().keySet(),
        setting.path(),
        NodeParser.value(setting.yaml(), setting.at()),
        setting.at());
  }

  /** A mapping of paths without those that lie within another path. */
  static Node.Mapping withoutPaths(Node.Mapping byPath, String outer) {
    Node.Mapping rest = byPath;
    for (String path : byPath.entries().keySet()) {
      rest = StudyPaths.isWithin(path, outer) ? rest.without(path) : rest;
    }
    return rest;
  }
}
