package dev.fettle.input;

import dev.fettle.base.InputException;
import dev.fettle.base.Problem;
import dev.fettle.base.RandomStream;
import dev.fettle.model.Candidate;
import dev.fettle.model.Setting;
import dev.fettle.model.Setup;
import dev.fettle.model.Study;
import java.util.List;

/**
 * Makes a study's setups: applies a scenario's and a candidate's values to the tree, and reads the
 * outcome.
 */
final class Variants implements Study.Resolver {
  private final Node.Mapping study;
  private final Library library;
  private final List<Uncertain> uncertain;
  private volatile boolean random;

  Variants(Node.Mapping study, Library library) {
    this.study = study;
    this.library = library;
    uncertain =
        Field.root(study, new Notes()).entries("uncertain").stream().map(Uncertain::read).toList();
    random = !uncertain.isEmpty();
  }

  List<Uncertain> uncertain() {
    return uncertain;
  }

  /** Whether anything read so far differs from scenario to scenario. */
  boolean isRandom() {
    return random;
  }

  Node.Mapping tree(Candidate candidate) {
    return tree(candidate, List.of());
  }

  /**
   * The tree with drawn values, then the policy's own {@code set}, then the candidate's: the later
   * wins.
   */
  private Node.Mapping tree(Candidate candidate, List<Setting> drawn) {
    Node.Mapping tree = with(study, candidate.policy(), drawn);
    for (Field own :
        Field.root(study, new Notes()).get("policies").get(candidate.policy()).entries("set")) {
      tree = StudyPaths.vary(tree, candidate.policy(), own.key(), own.node(), own.keyAt());
    }
    return with(tree, candidate.policy(), candidate.settings());
  }

  private static Node.Mapping with(Node.Mapping tree, String policy, List<Setting> settings) {
    Node.Mapping changed = tree;
    for (Setting setting : settings) {
      changed =
          StudyPaths.vary(
              changed,
              policy,
              setting.path(),
              NodeParser.value(setting.yaml(), setting.at()),
              setting.at());
    }
    return changed;
  }

  private Setup read(Candidate candidate, List<Setting> drawn, long scenario, Notes notes) {
    Setup setup =
        SetupReader.read(
            Field.root(tree(candidate, drawn), notes), candidate.policy(), library, scenario);
    if (notes.random) {
      random = true;
    }
    return setup;
  }

  /** Uncertain values that the file does not give are at their medians. */
  private List<Setting> medians(String policy) {
    return uncertain.stream()
        .filter(value -> StudyPaths.find(study, policy, value.path()) == null)
        .map(value -> value.setting(value.law().quantile(0.5)))
        .toList();
  }

  /** What reading a candidate notices. */
  Notes notes(Candidate candidate) {
    Notes notes = new Notes();
    read(candidate, medians(candidate.policy()), 0, notes);
    return notes;
  }

  @Override
  public Setup nominal(Candidate candidate) {
    return read(candidate, medians(candidate.policy()), 0, new Notes());
  }

  @Override
  public Setup scenario(Candidate candidate, long seed, int scenario) {
    long key = RandomStream.key(seed, scenario);
    try {
      return read(
          candidate, uncertain.stream().map(value -> value.draw(key)).toList(), key, new Notes());
    } catch (InputException refused) {
      Problem problem = refused.problems().get(0);
      throw new InputException(
          problem.at(),
          "in scenario "
              + (scenario + 1)
              + ", "
              + problem.message()
              + " Keep what is drawn within bounds: use a uniform or triangular law, or min and"
              + " max.");
    }
  }
}
