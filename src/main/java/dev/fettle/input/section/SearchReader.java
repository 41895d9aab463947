package dev.fettle.input.section;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Problem;
import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.input.component.Names;
import dev.fettle.input.key.Either;
import dev.fettle.input.key.Form;
import dev.fettle.input.key.Forms;
import dev.fettle.input.key.Key;
import dev.fettle.input.key.Section;
import dev.fettle.input.key.Values;
import dev.fettle.input.tree.Bound;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.Node;
import dev.fettle.input.tree.NodeWriter;
import dev.fettle.input.tree.Quantity;
import dev.fettle.input.tree.ReadLog;
import dev.fettle.input.vary.DecisionReader;
import dev.fettle.input.vary.VariedPaths;
import dev.fettle.model.study.AllowFor;
import dev.fettle.model.study.Candidate;
import dev.fettle.model.study.Decision;
import dev.fettle.model.study.Link;
import dev.fettle.model.study.Periods;
import dev.fettle.model.study.SearchSpace;
import dev.fettle.model.study.Setting;
import dev.fettle.result.figures.Figure;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Declares and reads what a search or a sweep varies, and checks that the study takes those values.
 */
public final class SearchReader {
  static final int MOST_DECISIONS = 200;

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
              Forms.dotted("path", DecisionReader.FORM),
              "The values to try for each path, or for each named decision that has `paths`. A"
                  + " search takes up to "
                  + MOST_DECISIONS
                  + " decisions."));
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
        .map(field -> SEARCH.read(field, search -> read(search, policies, top.field(), setups)))
        .orElse(null);
  }

  private static SearchSpace read(Values search, Names policies, Field top, SetupFactory setups) {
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
      List<Setting> options = new ArrayList<>(options(field, top));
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
        if (StudyReader.isLongRun(top) && limit.key().equals(Figure.UNRELIABILITY.key())) {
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
        reader.policy,
        checked,
        limits,
        decisions.stream().map(reader::present).toList(),
        allowFor,
        reader.periods(checked));
  }

  /** A decision's values. If they or its paths have a mistake, there is only a stand-in. */
  private static List<Setting> options(Field field, Field top) {
    Node.Mapping study = (Node.Mapping) top.node();
    Optional<List<Link>> links =
        field.log().attempt(() -> VariedPaths.read(field, name -> StudyPaths.isPath(study, name)));
    List<Link> paths = links.orElse(VariedPaths.of(study, field.key()));
    return field
        .log()
        .attempt(() -> new DecisionReader(StudyPaths::takesWholeNumbers).options(field, paths))
        .filter(options -> links.isPresent())
        .orElse(List.of(SetupFactory.standIn(field.key(), paths)));
  }

  /** Finds the calendar periods among the decisions, and among the policy's other values. */
  private Periods periods(List<Decision> decisions) {
    List<Integer> varied =
        IntStream.range(0, decisions.size())
            .filter(d -> decisions.get(d).numbers() > 0)
            .filter(d -> decisions.get(d).paths().stream().anyMatch(StudyPaths::isPeriod))
            .boxed()
            .toList();
    if (varied.isEmpty()) {
      return Periods.NONE;
    }
    Candidate first = firstOptions(decisions);
    List<String> chosen = first.paths();
    List<Double> fixed =
        new ReadLog()
            .attempt(() -> setups.notes(first).quantities).orElse(Map.of()).values().stream()
                .filter(
                    each -> each.kind() == Quantity.Kind.TIME && StudyPaths.isPeriod(each.path()))
                .filter(
                    each ->
                        chosen.stream().noneMatch(path -> StudyPaths.isWithin(each.path(), path)))
                .map(Quantity::value)
                .distinct()
                .toList();
    return new Periods(varied, fixed);
  }

  private Candidate firstOptions(List<Decision> decisions) {
    return new Candidate(policy, decisions.stream().map(each -> each.options().get(0)).toList());
  }

  /** Reads {@code PATH=FROM:TO:STEP} or {@code PATH=a,b,c}. PATH may name a study's decision. */
  public static Decision fromFlag(Node.Mapping study, String flag) {
    return new DecisionReader(StudyPaths::takesWholeNumbers).fromFlag(study, flag);
  }

  /**
   * Tries the ends and the named options of each decision in the study, and logs what it refuses.
   * Returns the decisions with their units.
   */
  public List<Decision> checked(List<Decision> decisions, ReadLog log) {
    List<Decision> distinct = variedOnce(decisions, log);
    Candidate first = firstOptions(distinct);
    Map<String, Quantity> quantities =
        log.attempt(() -> setups.notes(first).quantities).orElse(Map.of());
    List<Decision> checked = new ArrayList<>();
    for (Decision decision : distinct) {
      List<Setting> options = decision.options();
      for (int i = 1; i < options.size(); i++) {
        Setting option = options.get(i);
        // A range has one place and gets one message.
        if ((i == 1 || i >= decision.numbers() - 1 || !option.isNumber())
            && option.parts().stream().noneMatch(part -> log.hasMistakeAt(part.at()))) {
          tryOption(first, options.get(0), option, log);
        }
      }
      String unit = log.attempt(() -> unit(decision, quantities, first)).orElse("");
      checked.add(new Decision(decision.path(), List.copyOf(options), unit));
    }
    distinct.forEach(decision -> withdrawRepeats(decision.links(), log));
    return List.copyOf(checked);
  }

  /** A mistake in the path is the same for every option, so it is reported for the first alone. */
  private void tryOption(Candidate first, Setting firstOption, Setting option, ReadLog log) {
    log.check(() -> setups.nominal(first.with(option)));
    withdrawRepeats(firstOption.at(), option.at(), log);
  }

  /** A value that all of a decision's paths refuse is one mistake. */
  private static void withdrawRepeats(List<Link> links, ReadLog log) {
    links.stream().skip(1).forEach(link -> withdrawRepeats(links.get(0).at(), link.at(), log));
  }

  private static void withdrawRepeats(Location first, Location later, ReadLog log) {
    if (log.hasMistakeAt(first) && !later.equals(first)) {
      List<String> said =
          log.mistakes().stream()
              .filter(problem -> problem.at().equals(first))
              .map(Problem::message)
              .toList();
      log.withdraw(problem -> problem.at().equals(later) && said.contains(problem.message()));
    }
  }

  /** The unit of a decision's numbers, which has to be the same at each of its paths. */
  private String unit(Decision decision, Map<String, Quantity> quantities, Candidate first) {
    Map<String, String> pathByUnit = new LinkedHashMap<>();
    for (Setting part : decision.options().get(0).parts()) {
      Quantity quantity = quantities.get(part.path());
      if (quantity != null) {
        pathByUnit.putIfAbsent(setups.unitOf(decision, quantity, first), part.path());
      }
      if (pathByUnit.size() > 1) {
        throw new InputException(
            part.at(),
            pathByUnit.values().stream().map(Spelling::quote).collect(Collectors.joining(" and "))
                + " are not measured in the same unit, so they cannot share a value. Make them two"
                + " decisions.");
      }
    }
    return pathByUnit.keySet().stream().findFirst().orElse("");
  }

  /** The decisions without those that set a path which is set elsewhere too. */
  private static List<Decision> variedOnce(List<Decision> decisions, ReadLog log) {
    List<Setting> all =
        decisions.stream().flatMap(d -> d.options().get(0).parts().stream()).toList();
    List<Decision> owners =
        decisions.stream().flatMap(d -> Collections.nCopies(d.paths().size(), d).stream()).toList();
    List<Decision> distinct = new ArrayList<>(decisions);
    for (int i = 0; i < all.size(); i++) {
      String path = all.get(i).path();
      for (int j = 0; j < all.size(); j++) {
        String other = all.get(j).path();
        if (path.equals(other) ? j < i : StudyPaths.isWithin(path, other)) {
          String name = owners.get(j).path();
          log.report(
              new InputException(
                  all.get(i).at(),
                  Spelling.quote(path)
                      + " is varied twice, here and "
                      + (name.equals(other) ? "as " : "in the paths of ")
                      + Spelling.quote(name)
                      + ". Keep one."));
          distinct.remove(owners.get(i));
          break;
        }
      }
    }
    return distinct;
  }

  /** The option nearest to the policy's present value, or to the middle one of several. */
  private int present(Decision decision) {
    Node.Mapping tree = setups.tree(Candidate.of(policy));
    List<String> texts =
        decision.paths().stream()
            .map(path -> Optional.ofNullable(StudyPaths.find(tree, policy, path)))
            .map(node -> node.map(NodeWriter::flow).orElse("never"))
            .sorted(Comparator.comparingDouble(Units::size))
            .toList();
    String text = texts.get((texts.size() - 1) / 2);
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
