package dev.fettle.input;

import dev.fettle.base.Problem;
import dev.fettle.hazard.Worksheet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What one reading of a study notices on its way: warnings, numbers, and the keys it allows. */
final class ReadLog {
  final Set<Problem> warnings = new LinkedHashSet<>();
  final Map<String, Quantity> quantities = new LinkedHashMap<>();
  final Map<String, List<Worksheet.Line>> workings = new HashMap<>();
  final Map<String, List<String>> allowedKeys = new LinkedHashMap<>();

  /** Whether a condition is drawn at random. */
  boolean random;

  /** Whether a failure model has taken a value from the policy. */
  boolean followsPolicy;
}
