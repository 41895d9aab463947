package dev.fettle.input;

import dev.fettle.model.Candidate;
import dev.fettle.model.Setting;
import dev.fettle.model.Setup;
import dev.fettle.model.Study;

/** Makes a study's setups: applies a candidate's values to the tree, and reads the outcome. */
final class Variants implements Study.Resolver {
  private final Node.Mapping study;
  private final Library library;

  Variants(Node.Mapping study, Library library) {
    this.study = study;
    this.library = library;
  }

  /** The tree with the policy's own {@code set} values, then the candidate's. */
  Node.Mapping tree(Candidate candidate) {
    Node.Mapping tree = study;
    for (Field own :
        Field.root(study, new Notes()).get("policies").get(candidate.policy()).entries("set")) {
      tree = StudyPaths.vary(tree, candidate.policy(), own.key(), own.node(), own.keyAt());
    }
    for (Setting setting : candidate.settings()) {
      tree =
          StudyPaths.vary(
              tree,
              candidate.policy(),
              setting.path(),
              NodeParser.value(setting.yaml(), setting.at()),
              setting.at());
    }
    return tree;
  }

  /** What reading a candidate notices. */
  Notes notes(Candidate candidate) {
    Notes notes = new Notes();
    SetupReader.read(Field.root(tree(candidate), notes), candidate.policy(), library);
    return notes;
  }

  @Override
  public Setup nominal(Candidate candidate) {
    return SetupReader.read(Field.root(tree(candidate), new Notes()), candidate.policy(), library);
  }

  @Override
  public Setup scenario(Candidate candidate, long seed, int scenario) {
    return nominal(candidate);
  }
}
