package dev.fettle.input.key;

import dev.fettle.base.Location;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.Node;
import dev.fettle.input.tree.ReadLog;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The one declaration of a key of a study. A key is required until {@link #orElse} or {@link
 * #optional} says otherwise.
 *
 * <pre>{@code
 * static final Key<Double> MISS_PROBABILITY =
 *     INSPECTION.add(Key.of("miss_probability", Forms.SHARE, "The chance that ...").orElse("0"));
 *
 * double miss = inspection.get(MISS_PROBABILITY);
 * }</pre>
 *
 * @param form its kind, unit and bounds
 * @param help whole sentences for the manual and for editors
 * @param fallback the default; null if there is none
 * @param whenAbsent the default as a user would write it or, if there is none, a phrase that says
 *     what leaving the key out means. It is empty for a required key.
 */
public record Key<T>(
    String name,
    Form<T> form,
    String help,
    @Nullable T fallback,
    String whenAbsent,
    Scope scope,
    List<String> synonyms) {
  /** What may give a key at the top of a study, and all keys under it, a value of its own. */
  public enum Scope {
    /** A policy, a search, a scenario and a sensitivity analysis may all vary it. */
    SCENARIO,
    /** A policy or a search may vary it, but all scenarios share it. */
    POLICY,
    /** It has one value for the whole study. */
    STUDY
  }

  public static <T> Key<T> of(String name, Form<T> form, String help) {
    return new Key<>(name, form, help, null, "", Scope.SCENARIO, List.of());
  }

  /** Gives the key a default, written as in a study. The default has to fit the key's form. */
  public Key<T> orElse(String written) {
    Node node = new Node.Scalar(written, false, Location.of("the default of " + name));
    return new Key<>(
        name, form, help, form.read(Field.root(node, new ReadLog())), written, scope, synonyms);
  }

  /** Lets the key be left out. {@code meaning} says what then holds, as in "no limit". */
  public Key<T> optional(String meaning) {
    return new Key<>(name, form, help, null, meaning, scope, synonyms);
  }

  public Key<T> onePer(Scope narrowest) {
    return new Key<>(name, form, help, fallback, whenAbsent, narrowest, synonyms);
  }

  /** Has the key suggested to a user who writes one of these words. */
  public Key<T> alsoCalled(String... words) {
    return new Key<>(name, form, help, fallback, whenAbsent, scope, List.of(words));
  }

  public boolean isRequired() {
    return whenAbsent.isEmpty();
  }
}
