package dev.fettle.result.figures;

import java.util.List;
import java.util.Locale;

/** The figures that every policy gets. */
public enum Figure {
  UNAVAILABILITY,
  MAINTENANCE_COST,
  TOTAL_COST,
  FAILURES,
  SYSTEM_FAILURES,
  UNRELIABILITY,
  PLANNED_UNAVAILABILITY,
  UNPLANNED_UNAVAILABILITY,
  OUTAGES;

  public static final List<Figure> ALL = List.of(values());

  /** The figures by which policies are compared with each other. */
  public static final List<Figure> COMPARED = List.of(UNAVAILABILITY, MAINTENANCE_COST, TOTAL_COST);

  /** Its name in studies and results. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Its name in a sentence. */
  public String words() {
    return key().replace('_', ' ');
  }

  /** Its name in a sentence about a system that may be able to lose a part of its output. */
  public String words(boolean partialOutput) {
    return partialOutput ? words().replace("unavailability", "output lost") : words();
  }

  public boolean isMoney() {
    return this == MAINTENANCE_COST || this == TOTAL_COST;
  }

  /** Whether it is a share of time or a probability. */
  public boolean isShare() {
    return this == UNAVAILABILITY
        || this == PLANNED_UNAVAILABILITY
        || this == UNPLANNED_UNAVAILABILITY
        || this == UNRELIABILITY;
  }

  public static Figure withKey(String key) {
    return valueOf(key.toUpperCase(Locale.ROOT));
  }
}
