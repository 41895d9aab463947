package dev.fettle.input.plant;

import dev.fettle.failure.Distribution;
import dev.fettle.input.key.Forms;
import dev.fettle.input.key.Key;
import dev.fettle.input.key.Section;
import dev.fettle.input.key.Values;
import dev.fettle.input.modes.LawReader;
import dev.fettle.input.tree.Field;
import dev.fettle.model.Setup;

/** Declares and reads a pool of spares. */
public final class SpareReader {
  public static final Section POOL =
      new Section(
          "Spare pool", "A pool holds the spares of one kind. A job names it under `uses`.");
  private static final Key<Integer> STOCK =
      POOL.add(
          Key.of(
              "stock",
              Forms.whole(0, 1_000_000),
              "The number of spares on the shelf at the start."));
  private static final Key<Distribution> LEAD_TIME =
      POOL.add(
          Key.of(
                  "lead_time",
                  LawReader.DURATION,
                  "The time from ordering a spare until it arrives.")
              .orElse("0"));
  private static final Key<Double> HOLDING_COST =
      POOL.add(
          Key.of(
                  "holding_cost",
                  Forms.MONEY,
                  "The cost of keeping one spare on the shelf for one year.")
              .orElse("0"));
  private static final Key<Integer> ORDER_QUANTITY =
      POOL.add(
          Key.of("order_quantity", Forms.whole(1, 1_000_000), "How many spares come in one order.")
              .orElse("1"));
  private static final Key<Double> ORDER_COST =
      POOL.add(
          Key.of(
                  "order_cost",
                  Forms.MONEY,
                  "The cost of placing one order, without the price of the spares.")
              .orElse("0"));

  private SpareReader() {}

  public static Setup.SparePool read(Field field) {
    Values pool = POOL.read(field);
    return new Setup.SparePool(
        field.key(),
        pool.get(STOCK),
        pool.get(LEAD_TIME),
        pool.get(HOLDING_COST),
        pool.get(ORDER_QUANTITY),
        pool.get(ORDER_COST));
  }
}
