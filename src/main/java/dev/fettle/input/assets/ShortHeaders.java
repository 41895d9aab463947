package dev.fettle.input.assets;

import dev.fettle.base.Spelling;
import dev.fettle.input.table.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The everyday headers under which a table says how each asset stands today, such as "age". */
final class ShortHeaders {
  static final String LEVEL = ".initial_level";

  static final ShortHeaders NONE = new ShortHeaders(List.of());

  /** Words that change nothing, as in "last finding" or "age today". */
  private static final String FILLER =
      "(?:present|current|last|latest|initial|measured|today|now)?";

  /** What a column can tell, with the words for it in the form of {@link Table#plain}. */
  private enum Subject {
    AGE("age|(?:running|operating|run)(?:hours|time)"),
    FINDING("(?:inspection)?(?:finding|found|result)|state|condition"),
    LEVEL("(?:wear)?(?:level|reading|measurement)"),
    NEXT_INSPECTION("next(?:inspection|(?:proof)?test)(?:in|due)?"),
    LAST_TEST("(?:(?:time)?since(?:last)?|last)(?:proof)?test(?:ed)?(?:ago)?");

    private final String words;

    Subject(String words) {
      this.words = "(?:" + words + ")";
    }
  }

  /**
   * A path that a short header can stand for.
   *
   * @param header a header that stands for this path alone
   */
  record Meaning(String path, String header, Pattern spellings, boolean takesNumbers) {}

  private static final Pattern ABOUT_TODAY =
      Pattern.compile(
          ".*(?:finding|reading|measurement|nextinspection.*|(?:next|last)(?:proof)?test.*|(?:running|operating)hours)|"
              + FILLER
              + "(?:age|level)"
              + FILLER);

  private final List<Meaning> meanings;

  private ShortHeaders(List<Meaning> meanings) {
    this.meanings = meanings;
  }

  static ShortHeaders of(StudyOutline study) {
    List<Meaning> all = new ArrayList<>();
    for (String name : study.components()) {
      String path = "components." + name;
      Map<String, String> models = ofModes(study, name, "model");
      all.add(meaning(path + ".initial_age", Subject.AGE, name + " age", List.of(name)));
      if (models.values().stream().anyMatch(model -> model.matches("fuzzy|stages|gamma_process"))) {
        all.add(
            meaning(path + ".initial_state", Subject.FINDING, name + " finding", List.of(name)));
      }
      models.forEach(
          (mode, model) -> {
            if (model.equals("gamma_process")) {
              all.add(
                  meaning(
                      path + ".failure_modes." + mode + LEVEL,
                      Subject.LEVEL,
                      name + " " + mode + " level",
                      List.of(name, mode, name + mode)));
            }
          });
      ofModes(study, name, "hidden")
          .forEach(
              (mode, hidden) -> {
                if (!hidden.equalsIgnoreCase("false")) {
                  all.add(
                      meaning(
                          path + ".failure_modes." + mode + ".last_tested",
                          Subject.LAST_TEST,
                          name + " " + mode + " last test",
                          List.of(name, mode, name + mode)));
                }
              });
      all.addAll(ofTasks(study, name));
      if (!study.value(name + ".inspect_every").isEmpty()) {
        all.add(
            meaning(
                name + ".first_inspection",
                Subject.NEXT_INSPECTION,
                name + " next inspection",
                List.of(name)));
      }
    }
    return new ShortHeaders(all);
  }

  /** The next time of each task on the calendar. One that inspects is also "next inspection". */
  private static List<Meaning> ofTasks(StudyOutline study, String component) {
    List<Meaning> all = new ArrayList<>();
    Pattern every = Pattern.compile("(" + Pattern.quote(component) + "\\.tasks\\.([^.]+))\\.every");
    for (String path : study.valuePaths()) {
      Matcher task = every.matcher(path);
      if (task.matches()) {
        String name = task.group(2);
        String job = study.value(task.group(1) + ".do");
        boolean inspects =
            study.valuePaths().stream()
                .noneMatch(
                    each ->
                        each.matches(
                            "components\\.[^.]+\\.actions\\." + Pattern.quote(job) + "\\..*"));
        String owner = either(Stream.of(component));
        String words =
            "next(?:"
                + either(Stream.of(name, job))
                + (inspects ? "|inspection|(?:proof)?test" : "")
                + ")(?:in|due)?";
        all.add(
            new Meaning(
                task.group(1) + ".first",
                component + " next " + name,
                Pattern.compile(owner + "?" + words + "|" + words + "(?:of)?" + owner),
                true));
      }
    }
    return all;
  }

  /** A key's value in each of a component's modes, with those that it has from "like". */
  private static Map<String, String> ofModes(StudyOutline study, String component, String of) {
    Map<String, String> values = new LinkedHashMap<>();
    Set<String> seen = new LinkedHashSet<>();
    for (String name = component;
        !name.isEmpty() && seen.add(name);
        name = study.value("components." + name + ".like")) {
      Pattern key =
          Pattern.compile(
              Pattern.quote("components." + name) + "\\.failure_modes\\.([^.]+)\\." + of);
      for (String path : study.valuePaths()) {
        Matcher mode = key.matcher(path);
        if (mode.matches()) {
          values.putIfAbsent(mode.group(1), study.value(path));
        }
      }
    }
    return values;
  }

  /** {@code owners} may stand before or after the subject. A mode's name alone means its level. */
  private static Meaning meaning(String path, Subject subject, String header, List<String> owners) {
    String owner = either(owners.stream());
    String words = FILLER + subject.words + FILLER;
    String spellings = FILLER + owner + "?" + words + "|" + words + "(?:of)?" + owner;
    if (subject == Subject.LEVEL) {
      spellings += "|" + FILLER + either(owners.stream().skip(1)) + FILLER;
    }
    return new Meaning(path, header, Pattern.compile(spellings), subject != Subject.FINDING);
  }

  private static String either(Stream<String> names) {
    return names
        .map(name -> Pattern.quote(plain(name)))
        .collect(Collectors.joining("|", "(?:", ")"));
  }

  private static String plain(String text) {
    return Table.plain(text).replace(".", "");
  }

  /** What a header can stand for. Under "condition" or "result", numbers are no findings. */
  List<Meaning> meanings(String title, boolean holdsNumbers) {
    return meanings.stream()
        .filter(meaning -> meaning.spellings.matcher(plain(title)).matches())
        .filter(
            meaning ->
                meaning.takesNumbers
                    || !holdsNumbers
                    || !plain(title).matches(".*(condition|result)"))
        .toList();
  }

  /** Whether a header that stands for nothing seems to tell an age, a finding or a level. */
  boolean isAboutToday(String title) {
    return !meanings.isEmpty() && ABOUT_TODAY.matcher(plain(title)).matches();
  }

  /** A sentence with some headers that the study does take. */
  String offer() {
    return meanings.stream()
        .limit(6)
        .map(meaning -> Spelling.quote(meaning.header))
        .collect(Collectors.joining(", ", "This study takes ", ", or any full path."));
  }
}
