package dev.fettle.input;

import dev.fettle.base.Numbers;
import dev.fettle.base.words.TimeWords;
import dev.fettle.input.file.InputFile;
import dev.fettle.input.modes.FuzzyReader;
import dev.fettle.input.modes.StudyResources;
import dev.fettle.input.section.SearchReader;
import dev.fettle.input.section.StudyPaths;
import dev.fettle.input.section.StudyReader;
import dev.fettle.input.tree.Node;
import dev.fettle.input.tree.NodeParser;
import dev.fettle.input.tree.NodeWriter;
import dev.fettle.model.study.Candidate;
import dev.fettle.model.study.Setting;
import dev.fettle.model.study.Study;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/** Writes a study with a candidate as its first policy, so that the user can keep that policy. */
final class StudyWriter {
  private final Node.Mapping tree;
  private final StudyResources resources;
  private final Function<InputFile, String> relocate;

  /** {@code relocate} gives the path by which the written study is to name each file. */
  StudyWriter(Node.Mapping tree, StudyResources resources, Function<InputFile, String> relocate) {
    this.tree = tree;
    this.resources = resources;
    this.relocate = relocate;
  }

  /** The study as YAML, with the candidate as the policy of this name. */
  String write(Study study, String name, Candidate candidate) {
    Node.Mapping changed = tree;
    Node.Mapping own = tree.mapping("policies").mapping(candidate.policy()).mapping("set");
    for (Setting setting : candidate.parts()) {
      Node value = NodeParser.value(inOwnUnit(setting, study.times()), setting.at());
      own = StudyTree.withoutPaths(own, setting.path());
      boolean underSet =
          own.entries().keySet().stream()
              .anyMatch(path -> StudyPaths.isWithin(setting.path(), path));
      if (StudyPaths.isOfPolicy(tree, setting.path()) && !underSet) {
        changed = StudyPaths.vary(changed, candidate.policy(), setting.path(), value, setting.at());
      } else {
        own = own.with(setting.path(), value);
      }
    }
    Node.Mapping policy = changed.mapping("policies").mapping(candidate.policy()).without("set");
    Node.Mapping policies =
        Node.Mapping.empty(tree.at())
            .with(name, own.entries().isEmpty() ? policy : policy.with("set", own));
    for (Map.Entry<String, Node.Entry> other : tree.mapping("policies").entries().entrySet()) {
      String unique = other.getKey();
      while (policies.get(unique) != null) {
        unique = "former_" + unique;
      }
      policies = policies.with(unique, other.getValue().value());
    }
    Node.Mapping whole =
        tree.with("policies", policies)
            .with("name", new Node.Scalar(study.name(), false, tree.at()))
            .with("version", new Node.Scalar(String.valueOf(StudyReader.FORMAT), false, tree.at()));
    if (tree.get("search") instanceof Node.Mapping search) {
      whole =
          whole.with(
              "search",
              search.with(
                  SearchReader.FROM_POLICY.name(), new Node.Scalar(name, false, tree.at())));
    }
    return NodeWriter.block(relocated(whole));
  }

  /** The values of a searched range are in hours, whatever unit the study gave the range. */
  private static String inOwnUnit(Setting setting, TimeWords times) {
    return setting.yaml().equals(Numbers.exact(setting.number()) + " h")
        ? times.yaml(setting.number())
        : setting.yaml();
  }

  /** A version of the study's tree, with its files at their new paths. */
  Node.Mapping relocated(Node.Mapping study) {
    return new Relocation(false).mapping(study);
  }

  /** Copies a part of the tree, and gives the files in it their new paths. */
  private final class Relocation implements Node.Visitor<Node> {
    private final boolean namesFile;

    Relocation(boolean namesFile) {
      this.namesFile = namesFile;
    }

    @Override
    public Node.Mapping mapping(Node.Mapping mapping) {
      Map<String, Node.Entry> entries = new LinkedHashMap<>();
      mapping
          .entries()
          .forEach(
              (key, entry) ->
                  entries.put(
                      key,
                      new Node.Entry(
                          entry.value().accept(new Relocation(StudyPaths.namesFiles(key))),
                          entry.at())));
      return new Node.Mapping(entries, mapping.at());
    }

    @Override
    public Node sequence(Node.Sequence list) {
      return new Node.Sequence(
          list.items().stream().map(item -> item.accept(this)).toList(), list.at());
    }

    @Override
    public Node scalar(Node.Scalar scalar) {
      String text = scalar.text();
      String reference = resources.referredTo(text).isPresent() ? text : FuzzyReader.fileOf(text);
      return resources
          .referredTo(reference)
          .filter(file -> namesFile)
          .map(
              file ->
                  new Node.Scalar(
                      relocate.apply(file) + text.substring(reference.length()),
                      false,
                      scalar.at()))
          .orElse(scalar);
    }
  }
}
