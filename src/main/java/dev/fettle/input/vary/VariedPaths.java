package dev.fettle.input.vary;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Spelling;
import dev.fettle.input.key.Forms;
import dev.fettle.input.key.Key;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.Node;
import dev.fettle.model.study.Link;
import dev.fettle.model.study.Setting;
import java.util.List;
import java.util.function.Predicate;

/** Declares and reads the paths that one named decision sets together. */
public final class VariedPaths {
  private static final int MOST_PATHS = 1000;

  static final Key<List<Field>> PATHS =
      Key.of(
              "paths",
              Forms.list(Forms.name("a path")),
              "The paths that all take the decision's value. The decision then has a name of your"
                  + " choice.")
          .optional("the decision's name is its path");

  private VariedPaths() {}

  /**
   * The paths that an entry of {@code vary} lists; none if its key is its path.
   *
   * @param isPath tells whether a text leads into the study
   */
  public static List<Link> read(Field decision, Predicate<String> isPath) {
    if (!decision.isMapping() || !decision.has(PATHS.name())) {
      return List.of();
    }
    Field list = decision.orEmpty(PATHS.name());
    String name = decision.key();
    if (isPath.test(name) || !name.matches("[^.=]+")) {
      throw new InputException(
          decision.keyAt(),
          Spelling.quote(name)
              + (isPath.test(name)
                  ? " is itself a path, so it cannot be the name of a decision with \"paths\". List"
                      + " every path under \"paths\", and choose a name of your own"
                  : " cannot be the name of a decision with \"paths\". Choose one without \".\" and"
                      + " \"=\"")
              + ", such as line_service.");
    }
    if (!list.isList() || list.items().isEmpty() || list.items().size() > MOST_PATHS) {
      throw list.error(
          "\"paths\" takes a list of 1 to "
              + MOST_PATHS
              + " paths for the decision to set, as in paths: [pump.every.period,"
              + " fan.every.period].");
    }
    return list.items().stream().map(item -> new Link(item.text(), item.at(), null)).toList();
  }

  /** The same from a study that has not been checked yet. It passes over what has a mistake. */
  public static List<Link> of(Node.Mapping study, String name) {
    if (!(vary(study).mapping(name).get(PATHS.name()) instanceof Node.Sequence list)) {
      return List.of();
    }
    return list.items().stream()
        .filter(Node.Scalar.class::isInstance)
        .map(item -> new Link(((Node.Scalar) item).text(), item.at(), null))
        .toList();
  }

  /** The values that a flag puts into a study, where it may name one of the search's decisions. */
  public static List<Setting> parts(Node.Mapping study, Setting flag) {
    return flag.linkedTo(forFlag(study, flag.path(), flag.at())).parts();
  }

  /**
   * The paths of the decision that a flag names. A value that they refuse is the flag's mistake.
   */
  static List<Link> forFlag(Node.Mapping study, String name, Location at) {
    return of(study, name).stream().map(link -> new Link(link.path(), at, null)).toList();
  }

  /** The names of a study's decisions that have {@code paths}. */
  public static List<String> names(Node.Mapping study) {
    return vary(study).entries().keySet().stream()
        .filter(name -> !of(study, name).isEmpty())
        .toList();
  }

  /** Every path that a study's search sets. */
  public static List<String> all(Node.Mapping study) {
    return vary(study).entries().keySet().stream()
        .flatMap(name -> named(study, name).stream())
        .toList();
  }

  /** The paths that a name stands for: those of the decision with that name, or else itself. */
  public static List<String> named(Node.Mapping study, String name) {
    List<Link> links = of(study, name);
    return links.isEmpty() ? List.of(name) : links.stream().map(Link::path).toList();
  }

  private static Node.Mapping vary(Node.Mapping study) {
    return study.mapping("search").mapping("vary");
  }
}
