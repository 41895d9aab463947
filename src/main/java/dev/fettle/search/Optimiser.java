package dev.fettle.search;

import dev.fettle.analysis.Evaluator;
import dev.fettle.analysis.Precision;
import dev.fettle.analysis.SearchLevels;
import dev.fettle.analysis.Sweeper;
import dev.fettle.analysis.advice.Choice;
import dev.fettle.base.InputException;
import dev.fettle.base.Monitor;
import dev.fettle.base.Numbers;
import dev.fettle.model.study.Candidate;
import dev.fettle.model.study.SearchSpace;
import dev.fettle.model.study.Study;
import dev.fettle.result.study.Optimisation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Searches a study's space, and evaluates the finalists again on histories that it has not seen.
 */
public final class Optimiser {
  /** How policies are proposed. Random search exists to measure the genetic search against. */
  public enum Strategy {
    GENETIC,
    EXHAUSTIVE,
    RANDOM
  }

  private static final int MOST_ON_FRONT = 40;
  private static final int MOST_LEADERS = 10;
  private static final int LEADERS_OF_A_CASE = 2;
  private static final int BATCH = 64;

  /** A space this small is not worth evolving. */
  private static final int SMALL = 300;

  private final Evaluator evaluator;
  private final SearchSpace space;
  private final Strategy strategy;
  private final SearchArchive archive;

  /** One for each case, starting with {@link #archive}. */
  private final List<SearchArchive> archives;

  private final Race race;
  private final Monitor monitor;

  public Optimiser(Evaluator evaluator, Strategy strategy, SearchBudget budget) {
    this.evaluator = evaluator;
    this.strategy = strategy;
    Study study = evaluator.study();
    if (study.search() == null) {
      throw new InputException(
          study.at(),
          "the study has no \"search\", so there is nothing to optimise. Add one, such as search:"
              + " {vary: {pump.inspect_every: {from: 500 h, to: 20000 h}}}.");
    }
    space = study.search();
    if (strategy == Strategy.EXHAUSTIVE && space.size() > SearchBudget.MOST_EVALUATIONS) {
      throw new InputException(
          study.at(),
          "the search has "
              + Numbers.whole(space.size())
              + " combinations, and --method exhaustive takes up to "
              + Numbers.readable(SearchBudget.MOST_EVALUATIONS)
              + ". Use larger steps, or the genetic method.");
    }
    monitor = evaluator.monitor();
    Evaluator searcher = evaluator.forSearching();
    int[] levels =
        strategy == Strategy.EXHAUSTIVE
            ? new int[] {searcher.histories()}
            : SearchLevels.of(searcher, space);
    archive = new SearchArchive(searcher, space, levels, budget);
    archives =
        Stream.concat(Stream.of(archive), space.cases().stream().skip(1).map(archive::in)).toList();
    race = new Race(archive);
  }

  public Choice run() {
    return run(Precision.AS_GIVEN);
  }

  /** Searches, and confirms the finalists to a precision. */
  public Choice run(Precision precision) {
    String stopped;
    try {
      stopped = explore();
    } catch (SearchArchive.Spent spent) {
      stopped = String.valueOf(spent.getMessage());
    }
    Finalists finalists = finalists();
    boolean partial = monitor.interrupted();
    Evaluator judge =
        partial
            ? evaluator.atMost(Math.max(200, Math.min(2000, evaluator.histories() / 10)))
            : precision.reach(
                evaluator,
                Stream.concat(
                        finalists.all().stream(),
                        evaluator.study().policies().stream().map(Candidate::of))
                    .toList());
    String why = partial ? "interrupted" : stopped;
    return new Confirmation(judge, space, finalists)
        .choose(
            (rule, keepsToday) ->
                new Optimisation.Method(
                    strategy.name().toLowerCase(Locale.ROOT),
                    space.fromPolicy(),
                    Sweeper.varied(space.decisions()),
                    space.limits(),
                    rule,
                    keepsToday,
                    space.size(),
                    archive.evaluations(),
                    why,
                    partial,
                    archive.convergence()));
  }

  /** Races what has been tried to the end, in every case. It tries no new policy. */
  private Finalists finalists() {
    int top = archive.levels() - 1;
    List<Score> scores = race.distinct(race.upTo(top, monitor));
    List<Score> asWritten =
        new ArrayList<>(
            SearchArchive.FRONTS.thin(SearchArchive.FRONTS.front(scores), MOST_ON_FRONT));
    asWritten.addAll(race.leaders(scores, MOST_LEADERS));
    List<List<Candidate>> bestByCase = new ArrayList<>();
    for (SearchArchive other : archives.subList(1, archives.size())) {
      List<Score> leaders = List.of();
      if (other.studyCase().hasOwnBest()) {
        // A search that was cut short may not have come to this case yet.
        other.screen(asWritten.stream().map(score -> score.trial().choices).toList());
        Race own = new Race(other);
        leaders = own.leaders(own.upTo(top, monitor), LEADERS_OF_A_CASE);
      }
      bestByCase.add(candidates(leaders.stream().map(score -> score.trial().choices)));
    }
    List<List<Integer>> cautious =
        space.allowFor() == null ? List.of() : new RegretRace(archives, monitor).upTo(top);
    Map<String, Candidate> byDoubt = new LinkedHashMap<>();
    Map<String, List<SearchArchive>> doubts =
        archives.stream()
            .skip(1)
            .collect(
                Collectors.groupingBy(
                    each -> each.studyCase().doubt(), LinkedHashMap::new, Collectors.toList()));
    if (doubts.size() > 1) {
      doubts.forEach(
          (doubt, own) ->
              byDoubt.put(
                  doubt,
                  space.candidate(
                      new RegretRace(
                              Stream.concat(Stream.of(archive), own.stream()).toList(), monitor)
                          .upTo(Math.max(0, top - 1))
                          .get(0))));
    }
    return new Finalists(
        candidates(asWritten.stream().map(score -> score.trial().choices)),
        candidates(cautious.stream()),
        bestByCase,
        byDoubt);
  }

  private List<Candidate> candidates(Stream<List<Integer>> policies) {
    return policies.map(choices -> space.candidate(plainest(choices))).distinct().toList();
  }

  /** These choices, with each one that has no effect back at the study's own value. */
  private List<Integer> plainest(List<Integer> choices) {
    Object identity = identity(choices);
    List<Integer> plain = new ArrayList<>(choices);
    for (int d = 0; d < plain.size(); d++) {
      int own = plain.set(d, space.start().get(d));
      if (own != plain.get(d) && !identity(plain).equals(identity)) {
        plain.set(d, own);
      }
    }
    return plain;
  }

  /** A key that is equal for policies that behave alike in every case. */
  private Object identity(List<Integer> choices) {
    return space.cases().stream()
        .map(each -> each.applyTo(space.candidate(choices)))
        .distinct()
        .map(evaluator::identity)
        .toList();
  }

  private String explore() {
    if (strategy == Strategy.RANDOM) {
      SplittableRandom random = new SplittableRandom(evaluator.seed());
      for (int round = 0; round < SearchBudget.MOST_EVALUATIONS / BATCH; round++) {
        archive.screen(
            Stream.generate(
                    () ->
                        space.decisions().stream()
                            .map(d -> random.nextInt(d.options().size()))
                            .toList())
                .limit(BATCH)
                .toList());
      }
      return "evaluations";
    }
    List<SearchArchive> withOwnBest =
        archives.stream().filter(each -> each.studyCase().hasOwnBest()).toList();
    boolean triesAll = strategy == Strategy.EXHAUSTIVE || space.size() <= SMALL;
    if (!triesAll) {
      new Evolution(archives, monitor).run(evaluator.seed());
    }
    for (SearchArchive each : withOwnBest) {
      Refinement refinement = new Refinement(each, new Race(each), monitor);
      if (triesAll) {
        screenAll(each, space.combinations().toList(), "Searching", monitor);
      } else {
        refinement.run();
      }
      refinement.polish();
    }
    if (!triesAll && space.allowFor() != null) {
      new RegretRace(archives, monitor).refine(new Refinement(archive, race, monitor));
    }
    return triesAll ? "exhausted" : "converged";
  }

  /** Screens in small batches, so that a time limit or an interruption is noticed soon. */
  static void screenAll(
      SearchArchive archive, List<List<Integer>> all, String stage, Monitor monitor) {
    for (int start = 0; start < all.size(); start += BATCH) {
      int end = Math.min(all.size(), start + BATCH);
      archive.screen(all.subList(start, end));
      monitor.progress(stage, end, all.size());
    }
  }
}
