package dev.fettle.input.vary;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.input.key.Either;
import dev.fettle.input.key.Form;
import dev.fettle.input.key.Forms;
import dev.fettle.input.key.Key;
import dev.fettle.input.key.Section;
import dev.fettle.input.key.Values;
import dev.fettle.input.tree.Bound;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.Node;
import dev.fettle.input.tree.NodeParser;
import dev.fettle.input.tree.NodeWriter;
import dev.fettle.input.tree.Quantity;
import dev.fettle.input.tree.ReadLog;
import dev.fettle.model.study.Decision;
import dev.fettle.model.study.Link;
import dev.fettle.model.study.Setting;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Declares and reads the values that one decision tries. */
public final class DecisionReader {
  private static final int MOST_OPTIONS = 100_000;

  /** A range without a step gets a round one that cuts it into at least this many. */
  private static final int DEFAULT_STEPS = 200;

  private static final Form<Field> END = Forms.name("a number, a time or a rate").checkedByReader();

  private static final Section RANGE =
      new Section("Range", "A range gives evenly spaced values to try.");
  private static final Key<Field> FROM = RANGE.add(Key.of("from", END, "The first value."));
  private static final Key<Field> TO =
      RANGE.add(Key.of("to", END, "The limit of the values. It is at least `from`."));
  private static final Key<Field> STEP =
      RANGE.add(
          Key.of("step", END, "The distance between two values.")
              .optional(
                  "a round step that gives at least "
                      + DEFAULT_STEPS
                      + " values, or 1 for a count"));
  private static final Key<List<Field>> OR =
      RANGE.add(
          Key.of("or", Forms.list(Forms.ANY), "Further values to try, such as `never`.")
              .optional("none"));

  private static final Section LISTED =
      new Section("Listed values", "A decision that sets several paths may list its values.");
  private static final Key<List<Field>> VALUES =
      LISTED.addMarker(Key.of("values", Forms.list(Forms.ANY), "The values to try."));

  static {
    RANGE.add(VariedPaths.PATHS);
    LISTED.add(VariedPaths.PATHS);
  }

  /** What an entry of {@code vary} may hold. */
  public static final Form<Field> FORM =
      new Either<Object>(List.of(Forms.list(Forms.ANY), LISTED, RANGE)).checkedByReader();

  /** A list such as {@code 16:00,18:00}, whose colons make no range. */
  private static final Pattern TIMES_OF_DAY =
      Pattern.compile(" *\\d\\d?:\\d\\d *(?:, *\\d\\d?:\\d\\d *)++");

  private final Predicate<String> takesWholeNumbers;

  /** {@code takesWholeNumbers} tells whether the value at a path is a count. */
  public DecisionReader(Predicate<String> takesWholeNumbers) {
    this.takesWholeNumbers = takesWholeNumbers;
  }

  /** Reads {@code PATH=FROM:TO:STEP} or {@code PATH=a,b,c}. */
  public Decision fromFlag(Node.Mapping study, String flag) {
    Location at = Location.of("--vary " + flag);
    int equals = flag.indexOf('=');
    if (equals < 1) {
      throw new InputException(
          at, "write PATH=FROM:TO:STEP or PATH=a,b,c, as in seals.inspect_every=1000:20000:1000.");
    }
    String path = flag.substring(0, equals).strip();
    String values = flag.substring(equals + 1);
    String[] range = values.split(":", -1);
    Node node;
    if (range.length > 1
        && !TIMES_OF_DAY.matcher(values).matches()
        && !Double.isNaN(Units.size(range[0].strip()))) {
      if (range.length != 3) {
        throw new InputException(at, "a range is FROM:TO:STEP, as in 1000:20000:1000.");
      }
      node =
          Node.Mapping.empty(at)
              .with(FROM.name(), NodeParser.value(range[0], at))
              .with(TO.name(), NodeParser.value(range[1], at))
              .with(STEP.name(), NodeParser.value(range[2], at));
    } else {
      node = NodeParser.value(values.strip().startsWith("[") ? values : "[" + values + "]", at);
    }
    Field field = new Field(node, path, path, at, new ReadLog());
    List<Link> links = VariedPaths.forFlag(study, path, at);
    return new Decision(path, field.log().complete(() -> options(field, links)), "");
  }

  /** The values under a decision's key, each for all of its linked paths. */
  public List<Setting> options(Field field, List<Link> links) {
    String path = field.key();
    List<Setting> options = new ArrayList<>();
    List<Field> listed;
    if (!field.isMapping()) {
      listed = field.items();
    } else if (field.names().equals(Set.of(VariedPaths.PATHS.name()))) {
      listed = List.of();
    } else if (field.names().stream().anyMatch(DecisionReader::looksLikeValues)) {
      listed = LISTED.read(field, values -> values.get(VALUES));
    } else {
      boolean isCount =
          links.isEmpty()
              ? takesWholeNumbers.test(path)
              : links.stream().map(Link::path).anyMatch(takesWholeNumbers);
      options.addAll(RANGE.read(field, range -> range(path, range, isCount)));
      listed = field.find(OR.name()).map(Field::items).orElse(List.of());
    }
    for (Field item : listed) {
      options.add(
          new Setting(
              path,
              NodeWriter.flow(item.node()),
              item.node() instanceof Node.Scalar scalar ? Units.size(scalar.text()) : Double.NaN,
              item.at()));
    }
    Set<Object> seen = new HashSet<>();
    options.removeIf(option -> !seen.add(option.plain()));
    if (options.isEmpty()) {
      throw field.error(
          Spelling.quote(path)
              + " has no values to try. List some"
              + (field.isMapping() ? " under \"values\"" : "")
              + ", or give from, to and step.");
    }
    options.replaceAll(option -> option.linkedTo(links));
    return options;
  }

  private static boolean looksLikeValues(String key) {
    return key.equals(VALUES.name()) || Spelling.nearest(key, List.of(VALUES.name())).isPresent();
  }

  private static List<Setting> range(String path, Values values, boolean isCount) {
    Field range = values.field();
    List<Field> numbers =
        Stream.of(FROM, TO, STEP).flatMap(key -> range.find(key.name()).stream()).toList();
    // The kind that most of the numbers have, so that a mistake in one does not blame the others.
    Quantity.Kind kind =
        Collections.max(
            List.of(Quantity.Kind.NUMBER, Quantity.Kind.TIME, Quantity.Kind.RATE),
            Comparator.comparingLong(k -> numbers.stream().filter(f -> f.isQuantity(k)).count()));
    numbers.forEach(
        number ->
            range
                .log()
                .check(
                    () ->
                        number.quantity(
                            kind, number.key().equals(STEP.name()) ? Bound.POSITIVE : Bound.ANY)));
    double from = values.get(FROM).quantity(kind, Bound.ANY);
    double to = values.get(TO).quantity(kind, Bound.atLeast(from));
    double step =
        values
            .find(STEP)
            .map(field -> field.quantity(kind, Bound.POSITIVE))
            .orElseGet(() -> isCount || to == from ? 1 : roundStep((to - from) / DEFAULT_STEPS));
    double count = Math.floor((to - from) / step + 1e-9) + 1;
    if (count > MOST_OPTIONS) {
      throw range.error(
          "this range has "
              + Numbers.whole(count)
              + " values, and the limit is "
              + Numbers.readable(MOST_OPTIONS)
              + ". Use a larger step.");
    }
    List<Setting> options = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double value =
          BigDecimal.valueOf(step)
              .multiply(BigDecimal.valueOf(i))
              .add(BigDecimal.valueOf(from))
              .doubleValue();
      options.add(
          new Setting(path, (Numbers.exact(value) + " " + kind.unit()).strip(), value, range.at()));
    }
    return options;
  }

  private static double roundStep(double most) {
    double decade = Double.parseDouble("1e" + (int) Math.floor(StrictMath.log10(most)));
    return BigDecimal.valueOf(decade)
        .multiply(BigDecimal.valueOf(most >= 5 * decade ? 5 : most >= 2 * decade ? 2 : 1))
        .doubleValue();
  }
}
