package dev.fettle.input;

import java.util.List;
import java.util.Set;
import java.util.Map;
import java.util.LinkedHashSet;
import java.util.LinkedHashMap;
import dev.fettle.base.Problem;
/** What one reading of a study notices on its way: warnings, numbers, and the keys it allows. */
final class Notes {
  final Set<Problem> warnings = new LinkedHashSet<>();
  final Map<String, Quantity> quantities = new LinkedHashMap<>();
  final Map<String, List<String>> allowedKeys = new LinkedHashMap<>();
}
