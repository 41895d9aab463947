package dev.fettle.search;

import dev.fettle.base.Monitor;
import dev.fettle.model.study.Decision;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tries the neighbours of the best policies until that stops paying. A neighbour differs in one
 * decision, or in periods that line up.
 */
final class Refinement {
  private static final int MOST_ROUNDS = 8;
  private static final int FRONT_CENTRES = 24;

  /** The leader has each decision tried at about this many values, since cost is often jagged. */
  private static final int LINE = 200;

  /** So many of the values along each decision get all the histories, beside the next ones. */
  private static final int PROMISING = 2;

  /** So many plans that line up in another way than the leader get all the histories too. */
  private static final int PROMISING_PLANS = 8;

  private static final double GAIN = 0.001;

  private final SearchArchive archive;
  private final Race race;
  private final Monitor monitor;
  private final LiningUp liningUp;

  Refinement(SearchArchive archive, Race race, Monitor monitor) {
    this.archive = archive;
    this.race = race;
    this.monitor = monitor;
    liningUp = new LiningUp(archive, monitor);
  }

  void run() {
    Trial leader = null;
    boolean frontMoves = archive.keepsFront();
    for (int round = 0; round < MOST_ROUNDS; round++) {
      List<Score> scores = race.distinct(race.upTo(Math.max(0, archive.levels() - 2), monitor));
      List<Score> leaders = race.leaders(scores, 4);
      if (!frontMoves && leaders.get(0).trial().equals(leader)) {
        return;
      }
      leader = leaders.get(0).trial();
      int before = archive.evaluations();
      List<Score> onFront =
          frontMoves
              ? SearchArchive.FRONTS.thin(SearchArchive.FRONTS.front(scores), FRONT_CENTRES)
              : List.of();
      liningUp.improve(leader.choices);
      tryAround(choices(leaders), choices(onFront));
      frontMoves = archive.keepsFront() && archive.hasImproved(before, GAIN);
    }
  }

  /** Tries the first leader's decisions along their whole ranges, and the others' neighbours. */
  void tryAround(List<List<Integer>> leaders, List<List<Integer>> onFront) {
    Set<List<Integer>> wanted =
        new LinkedHashSet<>(neighbours(leaders.get(0), LINE, Integer.MAX_VALUE));
    leaders.forEach(choices -> wanted.addAll(neighbours(choices, 0, Integer.MAX_VALUE)));
    onFront.forEach(choices -> wanted.addAll(neighbours(choices, 0, 2)));
    wanted.addAll(liningUp.rebased(leaders.get(0)));
    leaders.forEach(choices -> wanted.addAll(liningUp.neighbours(choices)));
    onFront.forEach(choices -> wanted.addAll(liningUp.next(choices)));
    Optimiser.screenAll(
        archive,
        wanted.stream().filter(choices -> !archive.hasSeen(choices)).toList(),
        "Refining",
        monitor);
  }

  private static List<List<Integer>> choices(List<Score> scores) {
    return scores.stream().map(score -> score.trial().choices).toList();
  }

  /**
   * Gives the leader's nearest and most promising neighbours all the histories, until it stays the
   * leader. A first look can miss the rare, dear failures that decide between them.
   */
  void polish() {
    int top = archive.levels() - 1;
    race.upTo(top, monitor);
    Trial leader = null;
    for (int round = 0; round < MOST_ROUNDS && !monitor.interrupted(); round++) {
      Trial best = race.leaders(archive.scores(top), 1).get(0).trial();
      if (best.equals(leader)) {
        return;
      }
      leader = best;
      Set<Trial> rivals = new LinkedHashSet<>();
      for (int d = 0; d < best.choices.size(); d++) {
        rivals.addAll(rivals(best.choices, d));
      }
      Stream.concat(
              liningUp.ranked(liningUp.next(best.choices)).stream(),
              liningUp.ranked(liningUp.neighbours(best.choices)).stream().limit(PROMISING_PLANS))
          .forEach(score -> rivals.add(score.trial()));
      for (int level = 1; level <= top; level++) {
        archive.extend(List.copyOf(rivals), level, "Comparing the best");
      }
    }
  }

  private List<Trial> rivals(List<Integer> centre, int d) {
    List<List<Integer>> line = along(centre, d, LINE, 1);
    List<List<Integer>> next = along(centre, d, 0, 1);
    Optimiser.screenAll(archive, line, "Refining", monitor);
    return Stream.concat(
            archive.screen(line).stream().sorted(archive.ranking()).limit(PROMISING),
            archive.screen(next).stream().sorted(archive.ranking()).limit(2L * PROMISING))
        .map(Score::trial)
        .toList();
  }

  private List<List<Integer>> neighbours(List<Integer> centre, int line, int reach) {
    return IntStream.range(0, centre.size())
        .boxed()
        .flatMap(d -> along(centre, d, line, reach).stream())
        .toList();
  }

  /**
   * One decision changed: to each named option, by 1, 2, 4 ... steps up to {@code reach}, and along
   * a line.
   */
  private List<List<Integer>> along(List<Integer> centre, int d, int line, int reach) {
    List<List<Integer>> neighbours = new ArrayList<>();
    Decision decision = archive.space.decisions().get(d);
    int numbers = decision.numbers();
    int at = Math.min(centre.get(d), numbers);
    Set<Integer> options =
        new TreeSet<>(
            IntStream.range(numbers, decision.options().size()).limit(LINE).boxed().toList());
    for (int stride = 1; stride <= Math.min(reach, numbers); stride *= 2) {
      IntStream.of(at - stride, at + stride)
          .filter(option -> option >= 0 && option < numbers)
          .forEach(options::add);
    }
    for (int option = 0; line > 0 && option < numbers; option += (numbers + line - 1) / line) {
      options.add(option);
    }
    options.remove(centre.get(d));
    for (int option : options) {
      List<Integer> choices = new ArrayList<>(centre);
      choices.set(d, option);
      neighbours.add(List.copyOf(choices));
    }
    return neighbours;
  }
}
