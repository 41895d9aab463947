package dev.fettle.input;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.input.section.StudyPaths;
import dev.fettle.input.tree.Bound;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.Node;
import dev.fettle.input.tree.NodeParser;
import dev.fettle.input.tree.NodeWriter;
import dev.fettle.input.tree.Quantity;
import dev.fettle.input.tree.ReadLog;
import dev.fettle.model.Candidate;
import dev.fettle.model.Decision;
import dev.fettle.model.SearchSpace;
import dev.fettle.model.Setting;
import dev.fettle.result.figures.Figure;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads what a search or a sweep varies, and checks that the study takes those values. */
final class SearchReader {
  static final int MOST_OPTIONS = 100_000;
  static final int MOST_DECISIONS = 200;

  /** A range without a step gets a round one that cuts it into at least this many. */
  private static final int DEFAULT_STEPS = 200;

  private static final Set<String> WHOLE = Set.of("stock", "count", "need", "kijima");

  private final SetupFactory variants;
  private final String policy;

  SearchReader(SetupFactory variants, String policy) {
    this.variants = variants;
    this.policy = policy;
  }

  static SearchSpace read(Field search, List<String> policies, SetupFactory variants) {
    search.allow("from_policy", "vary", "limits");
    SearchReader reader =
        new SearchReader(
            variants,
            policies.get(
                search
                    .find("from_policy")
                    .map(name -> name.indexIn(policies, "policy"))
                    .orElse(0)));
    List<Field> varied = search.get("vary").entries();
    if (varied.isEmpty() || varied.size() > MOST_DECISIONS) {
      throw search
          .get("vary")
          .error(
              "\"vary\" takes from 1 to "
                  + MOST_DECISIONS
                  + " paths, such as seals.inspect_every: {from: 500 h, to: 20000 h, step: 100"
                  + " h}.");
    }
    List<Decision> decisions = new ArrayList<>();
    for (Field field : varied) {
      List<Setting> options = new ArrayList<>(options(field.key(), field));
      options.sort(Comparator.comparingDouble(Setting::number));
      decisions.add(new Decision(field.key(), options, ""));
    }
    Map<String, Double> limits = new LinkedHashMap<>();
    search.find("limits").ifPresent(all -> all.allow(LIMITED.toArray(String[]::new)));
    for (Field limit : search.entries("limits")) {
      if (!limit.is("never")) {
        limits.put(limit.key(), limit.number(Bound.NOT_NEGATIVE));
      }
    }
    return new SearchSpace(
        reader.policy,
        reader.checked(decisions),
        limits,
        decisions.stream().map(reader::present).toList());
  }

  private static final List<String> LIMITED = Figure.ALL.stream().map(Figure::key).toList();

  /** Reads {@code PATH=FROM:TO:STEP} or {@code PATH=a,b,c}. */
  static Decision fromFlag(String flag) {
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
              .with("from", NodeParser.value(range[0], at))
              .with("to", NodeParser.value(range[1], at))
              .with("step", NodeParser.value(range[2], at));
    } else {
      node = NodeParser.value(values.strip().startsWith("[") ? values : "[" + values + "]", at);
    }
    return new Decision(path, options(path, new Field(node, path, path, at, new ReadLog())), "");
  }

  private static List<Setting> options(String path, Field field) {
    List<Setting> options = new ArrayList<>();
    if (field.isMapping()) {
      options.addAll(range(path, field.allow("from", "to", "step", "or")));
    }
    for (Field item :
        field.isMapping() ? field.find("or").map(Field::items).orElse(List.of()) : field.items()) {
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

  private static List<Setting> range(String path, Field range) {
    Quantity.Kind kind =
        Stream.of(Quantity.Kind.NUMBER, Quantity.Kind.TIME, Quantity.Kind.RATE)
            .filter(
                k ->
                    range.entries().stream().allMatch(f -> f.key().equals("or") || f.isQuantity(k)))
            .findFirst()
            .orElse(Quantity.Kind.TIME);
    double from = range.get("from").quantity(kind, Bound.ANY);
    double to = range.get("to").quantity(kind, Bound.atLeast(from));
    double step =
        range
            .find("step")
            .map(field -> field.quantity(kind, Bound.POSITIVE))
            .orElseGet(
                () ->
                    WHOLE.contains(path.substring(path.lastIndexOf('.') + 1)) || to == from
                        ? 1
                        : roundStep((to - from) / DEFAULT_STEPS));
    double count = Math.floor((to - from) / step + 1e-9) + 1;
    if (count > MOST_OPTIONS) {
      throw range.error(
          "this range has "
              + Numbers.significant(count, 3)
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

  /** The decisions with their units, once the study has taken each one's ends and named options. */
  List<Decision> checked(List<Decision> decisions) {
    for (Decision a : decisions) {
      for (Decision b : decisions) {
        if (!a.equals(b)
            ? StudyPaths.isWithin(a.path(), b.path())
            : Collections.frequency(decisions, a) > 1) {
          throw new InputException(
              a.options().get(0).at(),
              Spelling.quote(a.path())
                  + " is varied twice, here and as "
                  + Spelling.quote(b.path())
                  + ". Keep one.");
        }
      }
    }
    Candidate first =
        new Candidate(
            policy, decisions.stream().map(decision -> decision.options().get(0)).toList());
    ReadLog notes = variants.notes(first);
    List<Decision> checked = new ArrayList<>();
    for (Decision decision : decisions) {
      for (int i = 1; i < decision.options().size(); i++) {
        if (i == 1 || i >= decision.numbers() - 1 || !decision.options().get(i).isNumber()) {
          variants.nominal(first.with(decision.options().get(i)));
        }
      }
      Quantity quantity = notes.quantities.get(decision.path());
      checked.add(
          new Decision(
              decision.path(),
              List.copyOf(decision.options()),
              quantity == null ? "" : quantity.kind().unit()));
    }
    return List.copyOf(checked);
  }

  /** The option nearest to the policy's present value. */
  private int present(Decision decision) {
    Node node = StudyPaths.find(variants.tree(Candidate.of(policy)), policy, decision.path());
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
