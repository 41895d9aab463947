package dev.fettle.base;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Suggests what a misspelt name was meant to be. */
public final class Spelling {
  private static final int MOST_LISTED = 16;
  private static final int LONGEST = 200;

  private Spelling() {}

  /** Writes a message such as {@code unknown key "inspect_evry". Did you mean "inspect_every"?}. */
  public static String unknown(String what, String name, Collection<String> known) {
    return "unknown " + what + " " + quote(name) + ". " + hint(name, known);
  }

  /** A sentence with the nearest known name or, if none is near, a list of them. */
  public static String hint(String name, Collection<String> known) {
    if (known.isEmpty()) {
      return "None is defined.";
    }
    String listed = known.stream().limit(MOST_LISTED).collect(Collectors.joining(", "));
    return nearest(name, known)
        .map(near -> "Did you mean " + quote(near) + "?")
        .orElse("Use one of: " + listed + (known.size() > MOST_LISTED ? ", ..." : "."));
  }

  /**
   * Returns the known name at the least edit distance, if it is close enough for a typing mistake.
   */
  public static Optional<String> nearest(String name, Collection<String> known) {
    if (name.length() > LONGEST) {
      return Optional.empty();
    }
    String best = null;
    int least = Math.max(2, (name.length() + 1) / 3 + 1);
    for (String candidate : known) {
      int edits = distance(name.toLowerCase(Locale.ROOT), candidate.toLowerCase(Locale.ROOT));
      if (edits < least) {
        least = edits;
        best = candidate;
      }
    }
    return Optional.ofNullable(best);
  }

  /** A user's text in quotes, cut short if it is long. */
  public static String quote(String text) {
    String shown = text.length() > 80 ? text.substring(0, 77) + "..." : text;
    return '"' + shown.replaceAll("\\p{Cntrl}", " ") + '"';
  }

  /** Edit distance, in which swapping two neighbouring letters is one edit. */
  private static int distance(String a, String b) {
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int changed = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(changed, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][b.length()];
  }
}
