package dev.fettle.testing.stepped;

import dev.fettle.model.Setup;
import dev.fettle.result.figures.Figure;
import java.util.Map;
import java.util.TreeMap;

/** The figures of {@link SteppedSimulator}, and its costs by their kind. */
final class SteppedAccounts {
  final Map<String, Double> totals = new TreeMap<>();

  private final double discountRate;
  private final SteppedClock clock;

  SteppedAccounts(Setup setup, SteppedClock clock) {
    discountRate = setup.prices().discountRate();
    this.clock = clock;
  }

  void add(Figure figure, double amount) {
    totals.merge(figure.key(), amount, Double::sum);
  }

  void systemFails() {
    add(Figure.SYSTEM_FAILURES, 1);
    totals.put(Figure.UNRELIABILITY.key(), 1.0);
  }

  void payNow(String kind, double price) {
    pay(kind, price * worth(clock.now));
  }

  /** Pays a price by the hour, from now until a later time. */
  void payUntil(double later, String kind, double hourly) {
    double hours =
        discountRate == 0
            ? later - clock.now
            : (worth(clock.now) - worth(later)) * 8760 / Math.log(1 + discountRate);
    pay(kind, hourly * hours);
  }

  private void pay(String kind, double amount) {
    totals.merge("cost of " + kind, amount, Double::sum);
    add(Figure.TOTAL_COST, amount);
    if (!kind.equals("downtime") && !kind.equals("outages")) {
      add(Figure.MAINTENANCE_COST, amount);
    }
  }

  private double worth(double time) {
    return Math.pow(1 + discountRate, -time / 8760);
  }
}
