package dev.fettle.search;

import java.util.ArrayList;
import java.util.List;

/** One distinct policy that the search has tried, with its score at each level that it reached. */
final class Trial {
  final List<Score> scores = new ArrayList<>();

  /** Of the choices that give this policy, those with the fewest changes from the study's own. */
  List<Integer> choices;

  /** False once a look at it has shown that it may not be recommended. */
  boolean eligible = true;

  Trial(List<Integer> choices) {
    this.choices = choices;
  }
}
