package dev.fettle.input.section;

import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.base.RandomStream;
import dev.fettle.base.Spelling;
import dev.fettle.failure.Distribution;
import dev.fettle.failure.LifeLaw;
import dev.fettle.input.key.Key;
import dev.fettle.input.modes.LawReader;
import dev.fettle.input.tree.Bound;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.Quantity;
import dev.fettle.model.study.Setting;
import java.util.Comparator;
import java.util.List;

/**
 * A value of the study that is known only by a distribution. {@code unit} follows each drawn
 * number.
 */
public record UncertainValue(String path, Distribution law, String unit, Location at) {
  /** Reads an entry of {@code uncertain}; its parameters are numbers, times or rates. */
  static UncertainValue read(Field field) {
    if (StudyReader.STUDY
        .key(field.key())
        .filter(key -> key.scope() == Key.Scope.POLICY)
        .isPresent()) {
      throw field.error(
          Spelling.quote(field.key())
              + " cannot be uncertain, since all scenarios share one time axis. Compare values with"
              + " --set.");
    }
    List<Field> parameters =
        LawReader.TIMES.section().only(field).entries().stream()
            .filter(p -> !p.key().equals("rate") && !p.isQuantity(Quantity.Kind.NUMBER))
            .sorted(
                Comparator.comparing(
                    p -> !p.isQuantity(Quantity.Kind.TIME) && !p.isQuantity(Quantity.Kind.RATE)))
            .toList();
    Quantity.Kind kind =
        parameters.isEmpty()
            ? Quantity.Kind.NUMBER
            : parameters.get(0).isQuantity(Quantity.Kind.RATE)
                ? Quantity.Kind.RATE
                : Quantity.Kind.TIME;
    LawReader laws = new LawReader(kind, Bound.ANY);
    return new UncertainValue(
        field.key(),
        laws.section().read(field, opened -> laws.read(field)),
        kind.unit(),
        field.keyAt());
  }

  Setting setting(double value) {
    return new Setting(path, (Numbers.exact(value) + " " + unit).strip(), value, at);
  }

  public Setting median() {
    return setting(law.quantile(0.5));
  }

  Setting draw(long scenario) {
    RandomStream random = new RandomStream(path, "uncertain");
    random.restart(scenario);
    return setting(law.sample(random));
  }

  /** The low or the high end of its range: its limit if it has one, else its 5% or 95% point. */
  public Setting end(boolean high) {
    double tail = law instanceof LifeLaw || law instanceof Distribution.Sampled ? 0.05 : 0;
    return setting(law.quantile(high ? 1 - tail : tail));
  }
}
