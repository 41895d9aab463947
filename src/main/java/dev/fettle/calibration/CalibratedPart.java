package dev.fettle.calibration;

import java.util.Locale;

/** A part of a fuzzy mode that calibration may move. */
public enum CalibratedPart {
  RATES,
  BASE,
  TERMS,
  RULES;

  /** Its name in {@code --fit}. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
