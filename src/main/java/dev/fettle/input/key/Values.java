package dev.fettle.input.key;

import dev.fettle.base.InputException;
import dev.fettle.base.Spelling;
import dev.fettle.input.tree.Bound;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.Node;
import dev.fettle.input.tree.Quantity;
import dev.fettle.input.tree.ReadLog;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One mapping of a study, whose values are read through their declared keys.
 *
 * <p>If the mapping has an unknown key, that mistake is logged once. A reader that then asks for
 * the key that was probably meant gives up silently, so the key is not also reported as missing.
 */
public final class Values {
  private final Field field;
  private final @Nullable Set<String> known;

  /** The keys that seem to be misspelt. */
  private Set<String> misspelt = Set.of();

  /** The keys whose numbers a comma has cut short. */
  private Set<String> cut = Set.of();

  /** Whether an unknown key resembles no known one, and so could be meant as any of them. */
  private boolean unexplained;

  /** {@code known} is null if any key is allowed. */
  Values(Field field, @Nullable Set<String> known) {
    this(field, known, List.of(), Map.of());
  }

  /**
   * The {@code keys} are looked through for another word that an unknown key may be. {@code
   * misplaced} has the remedy for each key that belongs elsewhere.
   */
  Values(
      Field field,
      @Nullable Set<String> known,
      Collection<Key<?>> keys,
      Map<String, String> misplaced) {
    this.field = field;
    this.known = known;
    String previous = "";
    for (String name : field.names()) {
      String remedy = misplaced.get(name);
      if (remedy != null) {
        field.log().report(field.orEmpty(name).misplacedKey(remedy));
        unexplained = true;
      } else if (known != null && !known.contains(name)) {
        refuse(field.orEmpty(name), previous, known, keys);
      }
      previous = name;
    }
  }

  private void refuse(Field entry, String previous, Set<String> known, Collection<Key<?>> keys) {
    if (entry.key().matches("\\d.*")
        && entry.node() instanceof Node.Scalar scalar
        && scalar.empty()) {
      // The number 1,500,000 is cut twice, and is still one mistake.
      if (!cut.contains(previous)) {
        entry.report(
            "a comma cuts a number in two before "
                + Spelling.quote(entry.key())
                + ". Write 1500 and 1.5, with no comma.");
      }
      cut = with(with(cut, previous), entry.key());
      return;
    }
    for (Key<?> key : keys) {
      if (key.synonyms().contains(entry.key().toLowerCase(Locale.ROOT))) {
        field.log().report(entry.unknownKeyFor(key.name()));
        misspelt = with(misspelt, key.name());
        return;
      }
    }
    field.log().report(entry.unknown("key", known));
    Optional<String> meant =
        Spelling.nearest(entry.key(), known.stream().filter(name -> !field.has(name)).toList())
            .or(() -> Spelling.nearest(entry.key(), known));
    if (meant.isPresent()) {
      misspelt = with(misspelt, meant.get());
    } else {
      unexplained = true;
    }
  }

  private static Set<String> with(Set<String> names, String name) {
    Set<String> more = new HashSet<>(names);
    more.add(name);
    return more;
  }

  /** The mapping itself. */
  public Field field() {
    return field;
  }

  public ReadLog log() {
    return field.log();
  }

  boolean hasUnknownKeys() {
    return unexplained || !misspelt.isEmpty() || !cut.isEmpty();
  }

  /** Whether an unknown key looks like this one. */
  public boolean isMisspelt(Key<?> key) {
    return misspelt.contains(key.name());
  }

  /** Whether an unknown key may be meant as this one. If so, its absence proves nothing. */
  public boolean isInDoubt(Key<?> key) {
    return misspelt.contains(key.name()) || (unexplained && !field.has(key.name()));
  }

  /** Whether a key is given. A key that this section does not have counts as left out. */
  public boolean has(Key<?> key) {
    boolean present = field.has(key.name()) && (known == null || known.contains(key.name()));
    if (present ? cut.contains(key.name()) : misspelt.contains(key.name())) {
      throw ReadLog.alreadyReported();
    }
    return present;
  }

  /** The value of a key as it is written. It is a mistake if the key is left out. */
  public Field field(Key<?> key) {
    if (has(key)) {
      return field.orEmpty(key.name());
    }
    throw errorUnlessInDoubt(
        field, field.label() + " needs the key " + Spelling.quote(key.name()) + ". Add it.", key);
  }

  /** An error about keys that are left out. It is silent if an unknown key may be one of them. */
  public InputException errorUnlessInDoubt(Field at, String message, Key<?>... absent) {
    return Arrays.stream(absent).anyMatch(this::isInDoubt)
        ? ReadLog.alreadyReported()
        : at.error(message);
  }

  /** The value of a key, or its default. It is a mistake if there is neither. */
  public <T> T get(Key<T> key) {
    T fallback = key.fallback();
    return fallback != null && !has(key) ? fallback : key.form().read(field(key));
  }

  /** The value of a key, which also has to meet a bound that depends on other keys. */
  public double get(Key<Double> key, Quantity.Kind kind, Bound further) {
    double value = get(key);
    return has(key) ? field(key).quantity(kind, further) : value;
  }

  /** The value of a key, if it is given. */
  public <T> Optional<T> find(Key<T> key) {
    return has(key) ? Optional.of(key.form().read(field(key))) : Optional.empty();
  }

  /** The items or named values under a key. There are none if the key is left out. */
  public List<Field> all(Key<List<Field>> key) {
    return find(key).orElse(List.of());
  }
}
