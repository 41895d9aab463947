package dev.fettle.fuzzy.formats.text;

import dev.fettle.base.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** One section of a file: its heading, its keys with their values, and its terms or rules. */
public final class Settings {
  public final Phrase heading;

  /** The terms or the rules, in order. */
  public final List<Phrase> items = new ArrayList<>();

  private final Source source;
  private final List<String> keys;
  private final Map<String, Phrase> values = new HashMap<>();

  public Settings(Source source, Phrase heading, List<String> keys) {
    this.source = source;
    this.heading = heading;
    this.keys = keys;
  }

  /** Takes a key's value. An unknown key is refused, and so is a second value that differs. */
  public void put(Phrase key, Phrase value) {
    String known =
        keys.stream()
            .filter(key::is)
            .findFirst()
            .orElseThrow(() -> key.unknown(Spelling.unknown("key", key.text(), keys)));
    Phrase earlier = values.putIfAbsent(known, value);
    if (earlier != null && !earlier.text().equals(value.text())) {
      throw key.invalid(
          known + " is set otherwise on line " + earlier.at().line() + ". Keep one of the two.");
    }
  }

  public Optional<Phrase> find(String key) {
    return Optional.ofNullable(values.get(key));
  }

  /** Reads the key's value if it has one, and reports any mistake in it. */
  public void read(String key, Consumer<Phrase> reader) {
    find(key).ifPresent(value -> source.attempt(() -> reader.accept(value)));
  }
}
