package dev.fettle.fuzzy;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The ways to combine two degrees, by their names in FCL. */
public enum Operator {
  MIN,
  PROD,
  BDIF,
  DMIN,
  NIPMIN,
  HAMACHER,
  EPROD,
  MAX,
  ASUM,
  BSUM,
  DMAX,
  NIPMAX,
  EINSTEIN,
  HSUM,
  /** The plain sum, which may pass 1. For accumulation only. */
  SUM,
  /** The sum, with the whole set divided by its peak if that is above 1. For accumulation only. */
  NSUM;

  /** The AND operators, which ACT also takes. */
  public static final Map<String, Operator> CONJUNCTIONS =
      named(EnumSet.range(MIN, EPROD), Map.of("DPROD", DMIN, "NMIN", NIPMIN, "HPROD", HAMACHER));

  public static final Map<String, Operator> DISJUNCTIONS =
      named(
          EnumSet.range(MAX, HSUM),
          Map.of("PROBOR", ASUM, "DSUM", DMAX, "NMAX", NIPMAX, "ESUM", EINSTEIN));

  public static final Map<String, Operator> ACCUMULATIONS =
      named(EnumSet.of(SUM, NSUM), DISJUNCTIONS);

  private static Map<String, Operator> named(Set<Operator> own, Map<String, Operator> more) {
    Map<String, Operator> names = new TreeMap<>(more);
    own.forEach(operator -> names.put(operator.name(), operator));
    return Collections.unmodifiableMap(names);
  }

  /**
   * Returns the OR operator that goes with this AND operator, or the reverse. As in jFuzzyLogic, a
   * rule block that names only one of the two gets its partner as the other.
   */
  public Operator partner() {
    return switch (this) {
      case MIN -> MAX;
      case MAX -> MIN;
      case PROD -> ASUM;
      case ASUM, SUM, NSUM -> PROD;
      case BDIF -> BSUM;
      case BSUM -> BDIF;
      case DMIN -> DMAX;
      case DMAX -> DMIN;
      case NIPMIN -> NIPMAX;
      case NIPMAX -> NIPMIN;
      case HAMACHER, EPROD -> EINSTEIN;
      case EINSTEIN, HSUM -> HAMACHER;
    };
  }

  public double apply(double a, double b) {
    if (this == MIN) {
      return Math.min(a, b);
    }
    return this == MAX ? Math.max(a, b) : applyOther(a, b);
  }

  private double applyOther(double a, double b) {
    return switch (this) {
      case MIN -> Math.min(a, b);
      case PROD -> a * b;
      case BDIF -> Math.max(0, a + b - 1);
      case DMIN -> Math.max(a, b) == 1 ? Math.min(a, b) : 0;
      case NIPMIN -> a + b > 1 ? Math.min(a, b) : 0;
      case HAMACHER -> a * b == 0 ? 0 : a * b / (a + b - a * b);
      case EPROD -> a * b / (2 - (a + b - a * b));
      case MAX -> Math.max(a, b);
      case ASUM -> a + b - a * b;
      case BSUM -> Math.min(1, a + b);
      case DMAX -> Math.min(a, b) == 0 ? Math.max(a, b) : 1;
      case NIPMAX -> a + b < 1 ? Math.max(a, b) : 1;
      case EINSTEIN -> (a + b) / (1 + a * b);
      case HSUM -> a * b == 1 ? 1 : (a + b - 2 * a * b) / (1 - a * b);
      case SUM, NSUM -> a + b;
    };
  }
}
