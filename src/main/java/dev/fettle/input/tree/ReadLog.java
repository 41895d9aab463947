package dev.fettle.input.tree;

import dev.fettle.base.Problem;
import dev.fettle.failure.physics.Worksheet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What one reading of a study notices on its way: warnings, numbers, and the keys it allows. */
public final class ReadLog {
  public final Set<Problem> warnings = new LinkedHashSet<>();
  public final Map<String, Quantity> quantities = new LinkedHashMap<>();
  public final Map<String, List<Worksheet.Line>> workings = new HashMap<>();
  public final Map<String, List<String>> allowedKeys = new LinkedHashMap<>();

  /** Whether a condition is drawn at random. */
  public boolean random;

  /** Whether a failure model has taken a value from the policy. */
  public boolean followsPolicy;
}
