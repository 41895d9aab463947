package dev.fettle.base.words;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Names what a path of a study decides, for readers who have never seen the study's file.
 *
 * @param owner the component or the spares that it belongs to; empty if it is of the whole plant
 * @param what such as "time between inspections"
 */
public record DecisionWords(String owner, String what) {
  /** A pattern's first group is the owner, and {@code what} may name its other groups. */
  private record Wording(Pattern path, String what) {
    Wording(String path, String what) {
      this(Pattern.compile(path), what);
    }
  }

  private static final int MOST_NAMED = 3;
  private static final String TASK = "(.+)\\.tasks\\.(.+)\\.";

  private static final List<Wording> WORDINGS =
      List.of(
          new Wording("spares\\.(.+)\\.stock", "number of spares in stock"),
          new Wording("spares\\.(.+)\\.order_quantity", "number of spares in an order"),
          new Wording("()crews(?:\\.count)?", "number of crews"),
          new Wording("()shutdowns\\.every", "time between shutdowns"),
          new Wording("()shutdowns\\.first", "time of the first shutdown"),
          new Wording("()shutdowns\\.lasts", "length of a shutdown"),
          new Wording(TASK + "every", "interval of the $2 task"),
          new Wording(TASK + "first", "time of the first $2 task"),
          new Wording(TASK + "at_age", "age for the $2 task"),
          new Wording(TASK + "do", "job of the $2 task"),
          new Wording(
              TASK + "on_opportunity(?:\\.min_age)?", "least age for the $2 task in other outages"),
          new Wording(TASK + "when_found\\.(.+)", "action if the $2 task finds it $3"),
          new Wording(TASK + "then_inspect_every\\.(.+)", "interval of the $2 task once found $3"),
          new Wording("(.+)\\.inspect_every", "time between inspections"),
          new Wording("(.+)\\.first_inspection", "time of the first inspection"),
          new Wording("(.+)\\.when_found\\.(.+)", "action if found $2"),
          new Wording("(.+)\\.then_inspect_every\\.(.+)", "time between inspections once found $2"),
          new Wording("(.+)\\.at_age\\.age", "age limit"),
          new Wording("(.+)\\.at_age\\.do", "action at the age limit"),
          new Wording("(.+)\\.every\\.period", "time between planned jobs"),
          new Wording("(.+)\\.every\\.do", "planned job"),
          new Wording("(.+)\\.on_opportunity\\.min_age", "least age for a job in other outages"),
          new Wording("(.+)\\.on_opportunity\\.do", "job in other outages"),
          new Wording("components\\.(.+)\\.on_failure\\.(cost|duration)", "$2 of a failure"),
          new Wording(
              "components\\.(.+)\\.failure_modes\\.(.+)\\.states\\.([^.]+)",
              "rate of $2 failures when $3"),
          new Wording("conditions\\.([^.]+)", "level"),
          new Wording(
              "(?:components|conditions|spares)\\.([^.]+)\\.(?:failure_modes\\.|actions\\.)?(.+)",
              "$2"),
          new Wording("()((?:conditions|crews|shutdowns|system)\\..+)", "$2"),
          new Wording("([^.]+)\\.(.+)", "$2"));

  public static DecisionWords of(String path) {
    for (Wording wording : WORDINGS) {
      Matcher found = wording.path.matcher(path);
      if (found.matches()) {
        return new DecisionWords(found.group(1), spaced(found.replaceFirst(wording.what)));
      }
    }
    return new DecisionWords("", spaced(path));
  }

  private static String spaced(String keys) {
    return keys.replace('.', ' ').replace('_', ' ');
  }

  /** The label of a decision that has a name of its own, and sets these paths together. */
  public static String label(String name, List<String> paths) {
    Map<String, List<String>> owners = new LinkedHashMap<>();
    paths.stream()
        .map(DecisionWords::of)
        .forEach(
            each -> owners.computeIfAbsent(each.what, what -> new ArrayList<>()).add(each.owner));
    if (paths.size() > MOST_NAMED) {
      return owners.size() == 1
          ? new DecisionWords(spaced(name), of(paths.get(0)).what).label()
          : spaced(name);
    }
    return owners.entrySet().stream()
        .map(each -> new DecisionWords(String.join(", ", each.getValue()), each.getKey()).label())
        .collect(Collectors.joining("; "));
  }

  /** For a table or an axis, such as "seals: time between inspections". */
  public String label() {
    return owner.isEmpty() ? what : owner + ": " + what;
  }

  /** For a sentence, such as "the time between inspections for seals". */
  public String phrase() {
    return "the " + what + (owner.isEmpty() ? "" : " for " + owner);
  }
}
