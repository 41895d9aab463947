package dev.fettle.search;

import dev.fettle.model.study.Candidate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The policies that a search hands over to be confirmed on fresh histories.
 *
 * @param asWritten the front and the cheapest, for the study as written
 * @param cautious those whose largest regret is least; none if the search allows for nothing
 * @param bestByCase for each case after the first, those that cost least in it
 * @param byDoubt if there are several doubts, the cautious policy for each of them alone
 */
record Finalists(
    List<Candidate> asWritten,
    List<Candidate> cautious,
    List<List<Candidate>> bestByCase,
    Map<String, Candidate> byDoubt) {
  /** Those that may be recommended. */
  List<Candidate> all() {
    return Stream.concat(asWritten.stream(), cautious.stream()).distinct().toList();
  }
}
