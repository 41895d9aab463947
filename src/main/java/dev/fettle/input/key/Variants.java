package dev.fettle.input.key;

import dev.fettle.input.tree.Field;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** A mapping in which one key, such as {@code model}, decides which other keys it takes. */
public final class Variants implements Form<Values> {
  private final Section common;
  private final Key<String> selector;
  private final Map<String, Section> own;
  private final Map<String, Section> whole = new HashMap<>();

  /**
   * Declares the variants.
   *
   * @param common the keys that every variant takes, among them the selector
   * @param own the further keys, by the selector's value
   */
  public Variants(Section common, Key<String> selector, Map<String, Section> own) {
    this.common = common;
    this.selector = selector;
    this.own = Collections.unmodifiableMap(new LinkedHashMap<>(own));
    for (Map.Entry<String, Section> variant : own.entrySet()) {
      Section keys = variant.getValue();
      whole.put(
          variant.getKey(),
          new Section(keys.title(), keys.help()).including(common).including(keys));
    }
  }

  public Section common() {
    return common;
  }

  public Key<String> selector() {
    return selector;
  }

  public Map<String, Section> own() {
    return own;
  }

  private Section sectionOf(Field field) {
    Set<String> known = null;
    if (!field.has(selector.name())) {
      known = new LinkedHashSet<>(common.names());
      for (Section section : own.values()) {
        known.addAll(section.names());
      }
      refuseOtherWordForSelector(field, known);
    }
    return Objects.requireNonNull(whole.get(new Values(field, known).get(selector)));
  }

  /**
   * An unknown key whose value names a variant, as in "type: weibull", is meant as the selector.
   */
  private void refuseOtherWordForSelector(Field field, Set<String> known) {
    for (Field entry : field.entries()) {
      if (!known.contains(entry.key()) && own.keySet().stream().anyMatch(entry::is)) {
        throw entry.unknownKeyFor(selector.name());
      }
    }
  }

  @Override
  public Values read(Field field) {
    return sectionOf(field).read(field);
  }

  @Override
  public boolean fits(Field field) {
    return field.isMapping();
  }

  @Override
  public void checkParts(Field field) {
    sectionOf(field).checkParts(field);
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.variants(this);
  }
}
