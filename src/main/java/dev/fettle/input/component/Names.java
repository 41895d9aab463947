package dev.fettle.input.component;

import dev.fettle.input.key.Key;
import dev.fettle.input.key.Values;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.ReadLog;
import java.util.List;
import java.util.Optional;

/**
 * The names that a study defines for things of one kind, such as its spare pools.
 *
 * @param complete false if a mistake may have hidden some names, so that none can be called unknown
 */
public record Names(List<String> names, boolean complete) {
  /** The names under a key. A mistake in the key itself is logged. */
  public static Names under(Values values, Key<List<Field>> key) {
    Optional<List<Field>> entries = values.log().attempt(() -> values.all(key));
    return new Names(
        entries.orElse(List.of()).stream().map(Field::key).toList(),
        entries.isPresent() && !values.isInDoubt(key));
  }

  /** The position of the name that a value gives. {@code what} says what it names. */
  public int indexOf(Field reference, String what) {
    if (!complete && !names.contains(reference.text())) {
      throw ReadLog.alreadyReported();
    }
    return reference.indexIn(names, what);
  }

  /** The same for a name that stands as a key. */
  int indexOfKey(Field entry, String what) {
    if (!names.contains(entry.key())) {
      throw complete ? entry.unknown(what, names) : ReadLog.alreadyReported();
    }
    return names.indexOf(entry.key());
  }
}
