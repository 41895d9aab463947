package dev.fettle.input.tree;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Problem;
import dev.fettle.base.Spelling;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A value of a study together with its path. Its methods read the value and say what is wrong.
 *
 * @param key its own name, the last part of the path
 * @param keyAt where that name stands
 */
public record Field(Node node, String key, String path, Location keyAt, ReadLog log) {
  /** Larger numbers are refused, because the square of their sum could overflow. */
  private static final double LARGEST = 1e100;

  private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_-]*+");

  public static Field root(Node node, ReadLog log) {
    return new Field(node, "the study", "", node.at(), log);
  }

  /** The same value under another path. */
  public Field as(String newPath) {
    return new Field(node, key, newPath, keyAt, log);
  }

  public Location at() {
    return node instanceof Node.Scalar scalar && !scalar.empty() ? node.at() : keyAt;
  }

  public InputException error(String message) {
    return new InputException(at(), message);
  }

  /** The error for a key that is none of the known names. */
  public InputException unknown(String what, Collection<String> known) {
    return new InputException(
        List.of(Problem.error("unknown_name", keyAt, Spelling.unknown(what, key, known))));
  }

  /** The error for a key that is another word for a known one. */
  public InputException unknownKeyFor(String meant) {
    String message =
        "unknown key " + Spelling.quote(key) + ". Did you mean " + Spelling.quote(meant) + "?";
    return new InputException(List.of(Problem.error("unknown_name", keyAt, message)));
  }

  /** The error for a key that belongs in another part of the study. */
  public InputException misplacedKey(String remedy) {
    String message = "the key " + Spelling.quote(key) + " does not belong here. " + remedy;
    return new InputException(List.of(Problem.error("unknown_name", keyAt, message)));
  }

  /** Records a mistake in this value, and lets the reading go on. */
  public void report(String message) {
    log.report(error(message));
  }

  /** The value under a key, or an empty mapping if the key is left out. */
  public Field orEmpty(String name) {
    return find(name).orElseGet(() -> new Field(Node.Mapping.empty(at()), name, name, at(), log));
  }

  public void warn(String kind, String message) {
    log.warnings.add(Problem.warning(kind, at(), message));
  }

  private InputException expected(String what) {
    String found =
        node instanceof Node.Scalar scalar
            ? (scalar.empty() ? "it is empty" : "it is " + Spelling.quote(scalar.text()))
            : node instanceof Node.Mapping ? "it has keys" : "it is a list";
    return error(label() + " must be " + what + ", but " + found + ".");
  }

  public String label() {
    return path.isEmpty() ? key : Spelling.quote(key);
  }

  public boolean isMapping() {
    return node instanceof Node.Mapping;
  }

  public boolean isList() {
    return node instanceof Node.Sequence;
  }

  public boolean is(String word) {
    return node instanceof Node.Scalar scalar && scalar.text().equalsIgnoreCase(word);
  }

  /** Whether it is one word that starts with a letter, as the name of a term does. */
  public boolean isName() {
    return node instanceof Node.Scalar scalar && NAME.matcher(scalar.text()).matches();
  }

  private Map<String, Node.Entry> map() {
    if (node instanceof Node.Scalar scalar && scalar.empty()) {
      return Map.of();
    }
    if (node instanceof Node.Mapping mapping) {
      return mapping.entries();
    }
    throw expected("keys with values, as in {key: value}");
  }

  private Field child(String name, Node.Entry entry) {
    return new Field(
        entry.value(), name, path.isEmpty() ? name : path + "." + name, entry.at(), log);
  }

  /** The keys of this mapping, in the file's order. */
  public Set<String> names() {
    return map().keySet();
  }

  public boolean has(String name) {
    return map().containsKey(name);
  }

  public Optional<Field> find(String name) {
    return Optional.ofNullable(map().get(name)).map(entry -> child(name, entry));
  }

  /** The values of this mapping, in the file's order. */
  public List<Field> entries() {
    return map().entrySet().stream().map(entry -> child(entry.getKey(), entry.getValue())).toList();
  }

  /** The items of this list. A value that is not a list counts as a list of one. */
  public List<Field> items() {
    if (!(node instanceof Node.Sequence sequence)) {
      return List.of(this);
    }
    return IntStream.range(0, sequence.items().size())
        .mapToObj(
            i ->
                new Field(
                    sequence.items().get(i),
                    key,
                    path + "." + i,
                    sequence.items().get(i).at(),
                    log))
        .toList();
  }

  public String text() {
    if (node instanceof Node.Scalar scalar && !scalar.empty()) {
      return scalar.text();
    }
    throw expected("a word or a text");
  }

  /** The position of this text in a list of names. {@code what} says what they name. */
  public int indexIn(List<String> names, String what) {
    int index = names.indexOf(text());
    if (index < 0) {
      throw new InputException(
          List.of(Problem.error("unknown_name", at(), Spelling.unknown(what, text(), names))));
    }
    return index;
  }

  public boolean flag() {
    if (is("true") || is("yes") || is("on")) {
      return true;
    }
    if (is("false") || is("no") || is("off")) {
      return false;
    }
    throw expected("true or false");
  }

  /** Whether it is a number of this kind. */
  public boolean isQuantity(Quantity.Kind kind) {
    return node instanceof Node.Scalar scalar && !Double.isNaN(kind.parse(scalar.text()));
  }

  private boolean isPercentage() {
    return node instanceof Node.Scalar scalar && scalar.text().endsWith("%");
  }

  public double quantity(Quantity.Kind kind, Bound bound) {
    return quantity(kind, bound, number -> number);
  }

  /** Reads a quantity for which a number without a unit is first converted. */
  public double quantity(Quantity.Kind kind, Bound bound, DoubleUnaryOperator ofBareNumber) {
    double value = node instanceof Node.Scalar scalar ? kind.parse(scalar.text()) : Double.NaN;
    if (Double.isNaN(value) || (kind == Quantity.Kind.WHOLE && value != Math.rint(value))) {
      throw expected(
          switch (kind) {
            case TIME -> "a time, such as 500 (hours), 90 min, 2 d, 3 weeks, 6 months or 1.5 years";
            case RATE -> "a rate, such as 1e-5 (per hour), 0.003 /day, 2 /year or 150 FIT";
            case WHOLE -> "a whole number, with no unit or comma";
            default ->
                isPercentage()
                    ? "a number with no % sign, such as 0.25 for a share of 25%"
                    : "a number, such as 1500 or 0.25, with no unit or comma";
          });
    }
    if (!bound.allows().test(value)) {
      throw expected(bound.inUnit().apply(kind.unit()));
    }
    if (Math.abs(value) > LARGEST) {
      throw expected("below 1e100");
    }
    if ((kind == Quantity.Kind.TIME || kind == Quantity.Kind.RATE)
        && isQuantity(Quantity.Kind.NUMBER)) {
      value = ofBareNumber.applyAsDouble(value);
      log.withoutUnit.add(path);
    }
    ThousandsPoint.check(this, kind);
    log.quantities.put(path, new Quantity(path, kind, value, bound, at()));
    // Adding 0 turns -0 into 0. The event list sorts times by their bits, and would misplace -0.
    return value + 0.0;
  }
}
