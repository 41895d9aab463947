package dev.fettle.input.key;

import dev.fettle.base.Spelling;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.ReadLog;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A mapping with a fixed set of keys, such as an inspection. The class that reads a section adds
 * its keys while it is initialised, and the section does not change after that.
 */
public final class Section implements Form<Values> {
  private final String title;
  private final String help;
  private final Map<String, Key<?>> keys = new LinkedHashMap<>();
  private final Map<String, String> misplaced = new LinkedHashMap<>();
  private boolean takesOne;
  private @Nullable String marker;
  private Form.@Nullable Named others;

  /** {@code title} and {@code help} head the section's table in the manual. */
  public Section(String title, String help) {
    this.title = title;
    this.help = help;
  }

  public <T> Key<T> add(Key<T> key) {
    if (keys.putIfAbsent(key.name(), key) != null) {
      throw new IllegalArgumentException(title + " already has the key " + key.name());
    }
    return key;
  }

  /** Names keys that users write here although they belong elsewhere, and says where that is. */
  public Section withMisplaced(String remedy, String... names) {
    for (String name : names) {
      misplaced.put(name, remedy);
    }
    return this;
  }

  /** Adds all the keys that another section has. */
  public Section including(Section other) {
    for (Key<?> key : other.keys()) {
      add(key);
    }
    return this;
  }

  /** Says that a mapping holds exactly one of the keys. */
  public Section takingOne() {
    takesOne = true;
    return this;
  }

  /** Adds the key by which {@link Either} tells this section from the others. */
  public <T> Key<T> addMarker(Key<T> key) {
    marker = key.name();
    return add(key);
  }

  /** Allows names of the user's choice beside the keys. The section's reader checks them. */
  public Section withNamed(String what, Form<?> value) {
    others = new Form.Named(what, value, false);
    return this;
  }

  public String title() {
    return title;
  }

  public String help() {
    return help;
  }

  public Collection<Key<?>> keys() {
    return Collections.unmodifiableCollection(keys.values());
  }

  public Set<String> names() {
    return Collections.unmodifiableSet(keys.keySet());
  }

  public Optional<Key<?>> key(String name) {
    return Optional.ofNullable(keys.get(name));
  }

  public Optional<Form.Named> others() {
    return Optional.ofNullable(others);
  }

  /** Opens a mapping for reading, and logs the keys in it that this section does not have. */
  @Override
  public Values read(Field field) {
    return new Values(field, others == null ? keys.keySet() : null, keys.values(), misplaced);
  }

  /**
   * Reads a mapping with a function. If that meets a mistake, all other values in the mapping are
   * checked against their declarations, so that one mistake does not hide the next.
   */
  public <T> T read(Field field, Function<Values, T> reader) {
    int before = field.log().failures();
    Optional<T> result = field.log().attempt(() -> reader.apply(read(field)));
    if (field.log().failures() == before) {
      return result.orElseThrow();
    }
    check(field);
    throw ReadLog.alreadyReported();
  }

  /** The one entry of a mapping that takes exactly one key. */
  public Field only(Field field) {
    if (read(field).hasUnknownKeys()) {
      throw ReadLog.alreadyReported();
    }
    List<Field> entries = field.entries();
    if (entries.size() != 1) {
      throw field.error(
          field.label() + " takes exactly one of: " + String.join(", ", names()) + ".");
    }
    return entries.get(0);
  }

  @Override
  public boolean fits(Field field) {
    return field.isMapping() && (marker == null || field.has(marker));
  }

  /** Whether a mapping has a key that looks like this section's marker, misspelt. */
  boolean nearlyFits(Field field) {
    List<String> wanted = marker == null ? List.of() : List.of(marker);
    return field.entries().stream()
        .anyMatch(entry -> Spelling.nearest(entry.key(), wanted).isPresent());
  }

  @Override
  public void checkParts(Field field) {
    Values values = read(field);
    if (takesOne) {
      field.log().check(() -> only(field));
    }
    for (Key<?> key : keys.values()) {
      if (field.has(key.name()) || (key.isRequired() && !takesOne)) {
        field.log().check(() -> key.form().check(values.field(key)));
      }
    }
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.section(this);
  }
}
