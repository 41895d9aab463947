package dev.fettle.input.tree;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Problem;
import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A value of a study under its path, with readers that check it and say what is wrong.
 *
 * @param key its own name, the last part of the path
 * @param keyAt where that name stands
 */
public record Field(Node node, String key, String path, Location keyAt, ReadLog notes) {
  /** Sums of larger numbers, squared, could overflow. */
  private static final double LARGEST = 1e100;

  public static Field root(Node node, ReadLog notes) {
    return new Field(node, "the study", "", node.at(), notes);
  }

  /** The same value under another path. */
  public Field as(String newPath) {
    return new Field(node, key, newPath, keyAt, notes);
  }

  public Location at() {
    return node instanceof Node.Scalar scalar && !scalar.empty() ? node.at() : keyAt;
  }

  public InputException error(String message) {
    return new InputException(at(), message);
  }

  /** An error in its name. */
  public InputException unknown(String what, Collection<String> known) {
    return new InputException(
        List.of(Problem.error("unknown_name", keyAt, Spelling.unknown(what, key, known))));
  }

  public void warn(String kind, String message) {
    notes.warnings.add(Problem.warning(kind, at(), message));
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

  private Map<String, Node.Entry> map() {
    if (node instanceof Node.Scalar scalar && scalar.empty()) {
      return Map.of();
    }
    if (node instanceof Node.Mapping mapping) {
      return mapping.entries();
    }
    throw expected("keys with values, as in {key: value}");
  }

  /** Refuses any key but these. */
  public Field allow(String... keys) {
    List<String> known = List.of(keys);
    notes.allowedKeys.put(path, known);
    for (Map.Entry<String, Node.Entry> entry : map().entrySet()) {
      String name = entry.getKey();
      if (name.matches("\\d.*")
          && entry.getValue().value() instanceof Node.Scalar scalar
          && scalar.empty()) {
        throw new InputException(
            entry.getValue().at(),
            "a comma cuts a number in two before "
                + Spelling.quote(name)
                + ". Write 1500 and 1.5, with no comma.");
      }
      if (!known.contains(name)) {
        throw child(name, entry.getValue()).unknown("key", known);
      }
    }
    return this;
  }

  private Field child(String name, Node.Entry entry) {
    return new Field(
        entry.value(), name, path.isEmpty() ? name : path + "." + name, entry.at(), notes);
  }

  public boolean has(String name) {
    return map().containsKey(name);
  }

  public Optional<Field> find(String name) {
    return Optional.ofNullable(map().get(name)).map(entry -> child(name, entry));
  }

  public Field get(String name) {
    return find(name)
        .orElseThrow(() -> error(label() + " needs the key " + Spelling.quote(name) + ". Add it."));
  }

  /** Its values, under names that the user chose. */
  public List<Field> entries() {
    return map().entrySet().stream().map(entry -> child(entry.getKey(), entry.getValue())).toList();
  }

  /** The entries under one of its keys; none if that is absent. */
  public List<Field> entries(String name) {
    return find(name).map(Field::entries).orElse(List.of());
  }

  /** Its one entry, whose key is one of these. */
  public Field only(String... keys) {
    List<Field> entries = allow(keys).entries();
    if (entries.size() != 1) {
      throw error(label() + " takes exactly one of: " + String.join(", ", keys) + ".");
    }
    return entries.get(0);
  }

  /** Its items; a value that is not a list counts as a list of one. */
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
                    notes))
        .toList();
  }

  public String text() {
    if (node instanceof Node.Scalar scalar && !scalar.empty()) {
      return scalar.text();
    }
    throw expected("a word or a text");
  }

  /** The index of its text among names of some kind. */
  public int indexIn(List<String> names, String what) {
    int index = names.indexOf(text());
    if (index < 0) {
      throw new InputException(
          List.of(Problem.error("unknown_name", at(), Spelling.unknown(what, text(), names))));
    }
    return index;
  }

  /** One of these words under a key; the first of them if the key is absent. */
  public String word(String name, String... words) {
    return words[find(name).map(field -> field.indexIn(List.of(words), name)).orElse(0)];
  }

  public boolean flag(String name, boolean otherwise) {
    return find(name).map(Field::flag).orElse(otherwise);
  }

  private boolean flag() {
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

  public double quantity(Quantity.Kind kind, Bound bound) {
    double value = node instanceof Node.Scalar scalar ? kind.parse(scalar.text()) : Double.NaN;
    if (Double.isNaN(value) || (kind == Quantity.Kind.WHOLE && value != Math.rint(value))) {
      throw expected(
          switch (kind) {
            case TIME -> "a time, such as 500 (hours), 90 min, 2 d, 3 weeks, 6 months or 1.5 years";
            case RATE -> "a rate, such as 1e-5 (per hour), 0.003 /day, 2 /year or 150 FIT";
            case WHOLE -> "a whole number";
            default -> "a number, such as 1500 or 0.25, with no unit or comma";
          });
    }
    if (!bound.allows().test(value)) {
      throw expected(bound.words());
    }
    if (Math.abs(value) > LARGEST) {
      throw expected("below 1e100");
    }
    notes.quantities.put(path, new Quantity(path, kind, value, at()));
    // Adding 0 turns -0 into 0, whose bits sort as a time's must.
    return value + 0.0;
  }

  public double number(Bound bound) {
    return quantity(Quantity.Kind.NUMBER, bound);
  }

  public double number(String name, Bound bound, double otherwise) {
    return find(name).map(field -> field.number(bound)).orElse(otherwise);
  }

  /** An amount of money under a key; 0 if that is absent. */
  public double money(String name) {
    return find(name)
        .map(field -> field.quantity(Quantity.Kind.MONEY, Bound.NOT_NEGATIVE))
        .orElse(0.0);
  }

  public int whole(int least, int most) {
    return (int) quantity(Quantity.Kind.WHOLE, Bound.between(least, most));
  }

  public double hours(Bound bound) {
    return quantity(Quantity.Kind.TIME, bound);
  }

  /** A time, or infinity for {@code never}. */
  public double hoursOrNever(Bound bound) {
    return is("never") ? Units.NEVER : hours(bound);
  }

  public double rate(Bound bound) {
    return quantity(Quantity.Kind.RATE, bound);
  }
}
