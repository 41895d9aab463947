package dev.fettle.input;

import dev.fettle.base.InputException;
import dev.fettle.base.Problem;
import dev.fettle.base.RandomStream;
import dev.fettle.base.Units;
import dev.fettle.input.section.SetupReader;
import dev.fettle.input.section.StudyPaths;
import dev.fettle.input.section.StudyResources;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.Node;
import dev.fettle.input.tree.NodeParser;
import dev.fettle.input.tree.NodeWriter;
import dev.fettle.input.tree.ReadLog;
import dev.fettle.model.Candidate;
import dev.fettle.model.Setting;
import dev.fettle.model.Setup;
import dev.fettle.model.Study;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a study's setups: applies a scenario's and a candidate's values to the tree, and reads the
 * outcome.
 */
final class SetupFactory implements Study.Resolver {
  private static final int MOST_PLANTS = 8;

  /** A tree without its policies, and a setup that was read from it. */
  private record Plant(Node.Mapping tree, Setup setup) {}

  private final Node.Mapping study;
  private final StudyResources library;
  private final List<UncertainValue> uncertain;
  private volatile boolean random;

  /** The latest plants. Most candidates of a search change only the policy. */
  private volatile List<Plant> plants = List.of();

  SetupFactory(Node.Mapping study, StudyResources library) {
    this.study = study;
    this.library = library;
    uncertain =
        Field.root(study, new ReadLog()).entries("uncertain").stream()
            .map(UncertainValue::read)
            .toList();
    random = !uncertain.isEmpty();
  }

  List<UncertainValue> uncertain() {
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
        Field.root(study, new ReadLog()).get("policies").get(candidate.policy()).entries("set")) {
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

  private Setup read(Node.Mapping tree, String policy, long scenario, ReadLog notes) {
    Setup setup = SetupReader.read(Field.root(tree, notes), policy, library, scenario);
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
  ReadLog notes(Candidate candidate) {
    ReadLog notes = new ReadLog();
    read(tree(candidate, medians(candidate.policy())), candidate.policy(), 0, notes);
    return notes;
  }

  @Override
  public Setup nominal(Candidate candidate) {
    Node.Mapping tree = tree(candidate, medians(candidate.policy()));
    Node.Mapping bare = tree.without("policies");
    ReadLog notes = new ReadLog();
    for (Plant plant : plants) {
      if (plant.tree.equals(bare)) {
        return SetupReader.readPolicy(Field.root(tree, notes), candidate.policy(), plant.setup);
      }
    }
    Setup setup = read(tree, candidate.policy(), 0, notes);
    if (!notes.followsPolicy) {
      plants =
          Stream.concat(Stream.of(new Plant(bare, setup)), plants.stream())
              .limit(MOST_PLANTS)
              .toList();
    }
    return setup;
  }

  @Override
  public @Nullable Setting written(String policy, String path) {
    Node node = StudyPaths.find(tree(Candidate.of(policy)), policy, path);
    if (node == null
        || uncertain.stream().anyMatch(value -> StudyPaths.isWithin(value.path(), path))) {
      return null;
    }
    double number = node instanceof Node.Scalar scalar ? Units.size(scalar.text()) : Double.NaN;
    return new Setting(path, NodeWriter.flow(node), number, node.at());
  }

  @Override
  public Setup scenario(Candidate candidate, long seed, int scenario) {
    long key = RandomStream.key(seed, scenario);
    try {
      List<Setting> drawn = uncertain.stream().map(value -> value.draw(key)).toList();
      return read(tree(candidate, drawn), candidate.policy(), key, new ReadLog());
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
