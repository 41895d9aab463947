package dev.fettle.input;

import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.base.RandomStream;
import dev.fettle.base.Spelling;
import dev.fettle.failure.Distribution;
import dev.fettle.failure.LifeLaw;
import dev.fettle.input.section.LawReader;
import dev.fettle.input.tree.Bound;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.Quantity;
import dev.fettle.model.Setting;
import java.util.List;

/**
 * A value of the study that is known only by a distribution. {@code unit} follows each drawn
 * number.
 */
record UncertainValue(String path, Distribution law, String unit, Location at) {
  /** Reads an entry of {@code uncertain}; its parameters are numbers, times or rates. */
  static UncertainValue read(Field field) {
    if (field.key().equals("mission") || field.key().equals("step")) {
      throw field.error(
          Spelling.quote(field.key())
              + " cannot be uncertain, since all scenarios share one time axis. Compare values with"
              + " --set.");
    }
    List<Field> parameters =
        field.only(LawReader.RANDOM.toArray(String[]::new)).entries().stream()
            .filter(p -> !p.key().equals("rate") && !p.isQuantity(Quantity.Kind.NUMBER))
            .toList();
    Quantity.Kind kind =
        parameters.isEmpty()
            ? Quantity.Kind.NUMBER
            : parameters.get(0).isQuantity(Quantity.Kind.RATE)
                ? Quantity.Kind.RATE
                : Quantity.Kind.TIME;
    return new UncertainValue(
        field.key(), LawReader.random(field, kind, Bound.ANY), kind.unit(), field.keyAt());
  }

  Setting setting(double value) {
    return new Setting(path, (Numbers.exact(value) + " " + unit).strip(), value, at);
  }

  Setting draw(long scenario) {
    RandomStream random = new RandomStream(path, "uncertain");
    random.restart(scenario);
    return setting(law.sample(random));
  }

  /** The low or the high end of its range: its limit if it has one, else its 5% or 95% point. */
  Setting end(boolean high) {
    double tail = law instanceof LifeLaw ? 0.05 : 0;
    return setting(law.quantile(high ? 1 - tail : tail));
  }
}
