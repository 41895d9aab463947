package dev.fettle.input.section;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.base.Problem;
import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.input.key.Either;
import dev.fettle.input.key.Form;
import dev.fettle.input.key.Forms;
import dev.fettle.input.key.Key;
import dev.fettle.input.key.Section;
import dev.fettle.input.key.Values;
import dev.fettle.input.tree.Bound;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.Node;
import dev.fettle.input.tree.NodeParser;
import dev.fettle.input.tree.NodeWriter;
import dev.fettle.input.tree.Quantity;
import dev.fettle.input.tree.ReadLog;
import dev.fettle.model.study.AllowFor;
import dev.fettle.model.study.Candidate;
import dev.fettle.model.study.Decision;
import dev.fettle.model.study.SearchSpace;
import dev.fettle.model.study.Setting;
import dev.fettle.result.figures.Figure;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Declares and reads what a search or a sweep varies, and checks that the study takes those values.
 */
public final class SearchReader {
  static final int MOST_OPTIONS = 100_000;
  static final int MOST_DECISIONS = 200;

  /** A range without a step gets a round one that cuts it into at least this many. */
  private static final int DEFAULT_STEPS = 200;

  private static final Form<Field> END = Forms.name("a number, a time or a rate").checkedByReader();

  private static final Section RANGE =
      new Section("Range", "A range gives evenly spaced values to try.");
  private static final Key<Field> FROM = RANGE.add(Key.of("from", END, "The first value."));
  private static final Key<Field> TO =
      RANGE.add(Key.of("to", END, "The limit of the values. It is at least `from`."));
  private static final Key<Field> STEP =
      RANGE.add(
          Key.of("step", END, "The distance between two values.")
              .optional(
                  "a round step that gives at least "
                      + DEFAULT_STEPS
                      + " values, or 1 for a count"));
  private static final Key<List<Field>> OR =
      RANGE.add(
          Key.of("or", Forms.list(Forms.ANY), "Further values to try, such as `never`.")
              .optional("none"));

  private static final Section LIMITED =
      new Section(
          "Limits",
          "A recommended policy has to keep each of these figures at or below its limit.");

  private static final Form<Double> LIMIT =
      Either.of(Forms.number(Bound.NOT_NEGATIVE), Forms.NEVER);

  static {
    for (Figure figure : Figure.ALL) {
      LIMITED.add(
          Key.of(figure.key(), LIMIT, "The upper limit on " + figure.words() + ".")
              .orElse("never"));
    }
  }

  static final Section SEARCH =
      new Section(
          "Search",
          "The search starts from one policy, and tries other values for some of its paths.");
  public static final Key<String> FROM_POLICY =
      SEARCH.add(
          Key.of(
                  "from_policy",
                  Forms.name("the name of a policy"),
                  "The policy that gives every value that is not varied.")
              .optional("the first policy"));
  public static final Key<List<Field>> VARY =
      SEARCH.add(
          Key.of(
              "vary",
              Forms.dotted("path", Either.<Object>of(Forms.list(Forms.ANY), RANGE)),
              "The values to try for each path. A search takes up to "
                  + MOST_DECISIONS
                  + " paths."));
  private static final Key<Values> LIMITS =
      SEARCH.add(
          Key.of("limits", LIMITED, "Upper limits on the figures of a policy.").optional("none"));

  private static final Key<Field> ALLOW_FOR =
      SEARCH.add(
          Key.of(
                  "allow_for",
                  AllowForReader.ALLOW_FOR.checkedByReader(),
                  "What may turn out otherwise than the study says. The recommendation is then the"
                      + " policy whose largest regret is least.")
              .optional("only the study as written counts"));

  private final SetupFactory setups;
  private final String policy;

  public SearchReader(SetupFactory setups, String policy) {
    this.setups = setups;
    this.policy = policy;
  }

  /** Reads a study's search, if it has one. */
  public static @Nullable SearchSpace read(Values top, SetupFactory setups) {
    Names policies = Names.under(top, StudyReader.POLICIES);
    return top.find(StudyReader.SEARCH)
        .map(
            field ->
                SEARCH.read(
                    field,
                    search -> read(search, policies, StudyReader.isLongRun(top.field()), setups)))
        .orElse(null);
  }

  private static SearchSpace read(
      Values search, Names policies, boolean longRun, SetupFactory setups) {
    ReadLog log = search.log();
    Optional<Integer> start =
        log.attempt(
            () ->
                search.has(FROM_POLICY)
                    ? policies.indexOf(search.field(FROM_POLICY), "policy")
                    : 0);
    List<Field> varied = search.get(VARY);
    if (varied.isEmpty() || varied.size() > MOST_DECISIONS) {
      throw search
          .field(VARY)
          .error(
              "\"vary\" takes from 1 to "
                  + MOST_DECISIONS
                  + " paths, such as seals.inspect_every: {from: 500 h, to: 20000 h, step: 100"
                  + " h}.");
    }
    List<Decision> decisions = new ArrayList<>();
    for (Field field : varied) {
      List<Setting> options =
          new ArrayList<>(
              log.attempt(() -> options(field.key(), field))
                  .orElse(List.of(SetupFactory.standIn(field.key()))));
      options.sort(Comparator.comparingDouble(Setting::number));
      decisions.add(new Decision(field.key(), options, ""));
    }
    if (start.isEmpty() || !policies.complete()) {
      // Whether a value is right depends on the policy that it is put into.
      throw ReadLog.alreadyReported();
    }
    SearchReader reader = new SearchReader(setups, policies.names().get(start.get()));
    List<Decision> checked = reader.checked(decisions, log);
    Map<String, Double> limits = new LinkedHashMap<>();
    for (Field limit : search.find(LIMITS).map(all -> all.field().entries()).orElse(List.of())) {
      if (LIMITED.names().contains(limit.key()) && !Forms.NEVER.fits(limit)) {
        limits.put(limit.key(), LIMIT.read(limit));
        if (longRun && limit.key().equals(Figure.UNRELIABILITY.key())) {
          limit.report(
              "a plant that runs on for ever is sure to fail some day, so a long run has no"
                  + " unreliability. Limit system_failures, which are counted per year, or give the"
                  + " mission a length.");
        }
      }
    }
    AllowFor allowFor =
        search
            .find(ALLOW_FOR)
            .map(field -> new AllowForReader(setups, reader.policy, decisions).read(field))
            .orElse(null);
    return new SearchSpace(
        reader.policy, checked, limits, decisions.stream().map(reader::present).toList(), allowFor);
  }

  /** Reads {@code PATH=FROM:TO:STEP} or {@code PATH=a,b,c}. */
  public static Decision fromFlag(String flag) {
    Location at = Location.of("--vary " + flag);
    int equals = flag.indexOf('=');
    if (equals < 1) {
      throw new InputException(
          at, "write PATH=FROM:TO:STEP or PATH=a,b,c, as in seals.inspect_every=1000:20000:1000.");
    }
    String path = flag.substring(0, equals).strip();
    String values = flag.substring(equals + 1);
    String[] range = values.split(":", -1);
    Node node;
    if (range.length > 1 && !Double.isNaN(Units.size(range[0].strip()))) {
      if (range.length != 3) {
        throw new InputException(at, "a range is FROM:TO:STEP, as in 1000:20000:1000.");
      }
      node =
          Node.Mapping.empty(at)
              .with(FROM.name(), NodeParser.value(range[0], at))
              .with(TO.name(), NodeParser.value(range[1], at))
              .with(STEP.name(), NodeParser.value(range[2], at));
    } else {
      node = NodeParser.value(values.strip().startsWith("[") ? values : "[" + values + "]", at);
    }
    Field field = new Field(node, path, path, at, new ReadLog());
    return new Decision(path, field.log().complete(() -> options(path, field)), "");
  }

  private static List<Setting> options(String path, Field field) {
    List<Setting> options = new ArrayList<>();
    if (field.isMapping()) {
      options.addAll(RANGE.read(field, range -> range(path, range)));
    }
    for (Field item :
        field.isMapping()
            ? field.find(OR.name()).map(Field::items).orElse(List.of())
            : field.items()) {
      options.add(
          new Setting(
              path,
              NodeWriter.flow(item.node()),
              item.node() instanceof Node.Scalar scalar ? Units.size(scalar.text()) : Double.NaN,
              item.at()));
    }
    Set<Object> seen = new HashSet<>();
    options.removeIf(option -> !seen.add(option.plain()));
    if (options.isEmpty()) {
      throw field.error(
          Spelling.quote(path) + " has no values to try. List some, or give from, to and step.");
    }
    return options;
  }

  private static List<Setting> range(String path, Values values) {
    Field range = values.field();
    List<Field> numbers =
        Stream.of(FROM, TO, STEP).flatMap(key -> range.find(key.name()).stream()).toList();
    // The kind that most of the numbers have, so that a mistake in one does not blame the others.
    Quantity.Kind kind =
        Collections.max(
            List.of(Quantity.Kind.NUMBER, Quantity.Kind.TIME, Quantity.Kind.RATE),
            Comparator.comparingLong(k -> numbers.stream().filter(f -> f.isQuantity(k)).count()));
    numbers.forEach(
        number ->
            range
                .log()
                .check(
                    () ->
                        number.quantity(
                            kind, number.key().equals(STEP.name()) ? Bound.POSITIVE : Bound.ANY)));
    double from = values.get(FROM).quantity(kind, Bound.ANY);
    double to = values.get(TO).quantity(kind, Bound.atLeast(from));
    double step =
        values
            .find(STEP)
            .map(field -> field.quantity(kind, Bound.POSITIVE))
            .orElseGet(
                () ->
                    StudyPaths.keys().takesWholeNumbers(StudyPaths.lastKey(path)) || to == from
                        ? 1
                        : roundStep((to - from) / DEFAULT_STEPS));
    double count = Math.floor((to - from) / step + 1e-9) + 1;
    if (count > MOST_OPTIONS) {
      throw range.error(
          "this range has "
              + Numbers.whole(count)
              + " values, and the limit is "
              + Numbers.readable(MOST_OPTIONS)
              + ". Use a larger step.");
    }
    List<Setting> options = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double value =
          BigDecimal.valueOf(step)
              .multiply(BigDecimal.valueOf(i))
              .add(BigDecimal.valueOf(from))
              .doubleValue();
      options.add(
          new Setting(path, (Numbers.exact(value) + " " + kind.unit()).strip(), value, range.at()));
    }
    return options;
  }

  private static double roundStep(double most) {
    double decade = Double.parseDouble("1e" + (int) Math.floor(StrictMath.log10(most)));
    return BigDecimal.valueOf(decade)
        .multiply(BigDecimal.valueOf(most >= 5 * decade ? 5 : most >= 2 * decade ? 2 : 1))
        .doubleValue();
  }

  /**
   * Tries the ends and the named options of each decision in the study, and logs what it refuses.
   * Returns the decisions with their units.
   */
  public List<Decision> checked(List<Decision> decisions, ReadLog log) {
    List<Decision> distinct =
        decisions.stream().filter(decision -> isVariedOnce(decision, decisions, log)).toList();
    Candidate first =
        new Candidate(
            policy, distinct.stream().map(decision -> decision.options().get(0)).toList());
    Map<String, Quantity> quantities =
        log.attempt(() -> setups.notes(first).quantities).orElse(Map.of());
    List<Decision> checked = new ArrayList<>();
    for (Decision decision : distinct) {
      List<Setting> options = decision.options();
      for (int i = 1; i < options.size(); i++) {
        Setting option = options.get(i);
        // A range has one place and gets one message.
        boolean reported = log.hasMistakeAt(option.at());
        if (!reported && (i == 1 || i >= decision.numbers() - 1 || !option.isNumber())) {
          tryOption(first, options.get(0), option, log);
        }
      }
      Quantity quantity = quantities.get(decision.path());
      String unit =
          quantity == null
              ? ""
              : log.attempt(() -> setups.unitOf(decision, quantity, first)).orElse("");
      checked.add(new Decision(decision.path(), List.copyOf(options), unit));
    }
    return List.copyOf(checked);
  }

  /** A mistake in the path is the same for every option, so it is reported for the first alone. */
  private void tryOption(Candidate first, Setting firstOption, Setting option, ReadLog log) {
    log.check(() -> setups.nominal(first.with(option)));
    if (log.hasMistakeAt(firstOption.at()) && !option.at().equals(firstOption.at())) {
      List<String> said =
          log.mistakes().stream()
              .filter(problem -> problem.at().equals(firstOption.at()))
              .map(Problem::message)
              .toList();
      log.withdraw(problem -> problem.at().equals(option.at()) && said.contains(problem.message()));
    }
  }

  private static boolean isVariedOnce(Decision decision, List<Decision> all, ReadLog log) {
    for (Decision other : all) {
      if (decision.equals(other)
          ? Collections.frequency(all, decision) > 1
          : StudyPaths.isWithin(decision.path(), other.path())) {
        log.report(
            new InputException(
                decision.options().get(0).at(),
                Spelling.quote(decision.path())
                    + " is varied twice, here and as "
                    + Spelling.quote(other.path())
                    + ". Keep one."));
        return false;
      }
    }
    return true;
  }

  /** The option nearest to the policy's present value. */
  private int present(Decision decision) {
    Node node = StudyPaths.find(setups.tree(Candidate.of(policy)), policy, decision.path());
    String text = node == null ? "never" : NodeWriter.flow(node);
    double number = Units.size(text);
    List<Setting> options = decision.options();
    ToDoubleFunction<Integer> distance =
        i -> options.get(i).yaml().equals(text) ? -1 : Math.abs(options.get(i).number() - number);
    return IntStream.range(0, options.size())
        .boxed()
        .min(Comparator.comparingDouble(distance))
        .orElse(0);
  }
}
