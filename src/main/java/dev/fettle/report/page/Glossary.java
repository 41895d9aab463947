package dev.fettle.report.page;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Short explanations of the technical terms that pages use. */
public final class Glossary {
  /** {@code uses} finds the term in a text. */
  private record Term(String name, Pattern uses, String meaning) {
    Term(String name, String uses, String meaning) {
      this(name, Pattern.compile("(?i)(?<!\\p{L})(?:" + uses + ")(?!\\p{L})"), meaning);
    }
  }

  private static final List<Term> TERMS =
      List.of(
          new Term(
              "±",
              "±|95% (?:confidence|interval|band)s?",
              "The 95% confidence interval. It shows how far chance may have moved a figure, and"
                  + " does not cover mistakes in the inputs."),
          new Term(
              "AIC",
              "AICc?",
              "A score of how well a law fits, with a penalty for each parameter. Lower is"
                  + " better."),
          new Term(
              "Availability", "availability", "The share of the time that the system can work."),
          new Term("B10", "B10", "The age by which a tenth have failed."),
          new Term(
              "Case",
              "in each case|allowed for|the cases",
              "One way in which things may turn out otherwise than the study says."),
          new Term(
              "Censored",
              "censored|suspensions?",
              "Said of a life whose end was not seen, as when the part still works."),
          new Term(
              "Cliff",
              "cliff",
              "A value beside which the cost jumps, so that a small slip is dear."),
          new Term(
              "Degree",
              "degrees? of|degree",
              "How far a term of the rules applies, from 0 (not at all) to 1 (fully)."),
          new Term(
              "Discounting",
              "discounted|present value",
              "Counting later costs for less, as money can earn interest until then. The sum is the"
                  + " present value."),
          new Term(
              "Front",
              "the front",
              "The options that no other beats on both maintenance cost and downtime."),
          new Term("Hazard", "hazard", "The rate at which parts fail that have survived so far."),
          new Term(
              "History",
              "history|histories",
              "One simulated life of the plant. The figures are averages over many."),
          new Term(
              "Hypervolume",
              "hypervolume",
              "A score of how good a set of trade-offs is. It levels off when a search finds"
                  + " nothing new."),
          new Term(
              "Importance sampling",
              "importance sampling",
              "Simulating rare failures more often than they happen, and weighting them down"
                  + " again."),
          new Term("Knee", "knee", "The option beyond which more money buys little availability."),
          new Term(
              "Likelihood",
              "likelihood",
              "How probable the records are under a model. Higher is better."),
          new Term(
              "Long run",
              "long run",
              "A plant that runs on for ever. Its figures are those of an average year."),
          new Term(
              "Maintenance cost",
              "maintenance cost",
              "What is spent on inspections, planned jobs, repairs, crews and spares."),
          new Term("Mission", "mission", "The stretch of time that the study covers."),
          new Term(
              "Output lost",
              "output lost",
              "The share of full output that is not made. Two hours at half output count as one"
                  + " hour of full loss."),
          new Term(
              "Policy", "policy|policies", "A plan that says when to inspect, repair and replace."),
          new Term(
              "Regret",
              "regret",
              "How much more a policy costs than the best policy for a case. The largest regret is"
                  + " that of its worst case."),
          new Term("Reliability", "reliability", "The chance of no failure up to a time."),
          new Term(
              "Scenario", "scenarios?", "One set of values for the inputs that are uncertain."),
          new Term(
              "Seed",
              "seed",
              "The number that fixes the random draws, so that a run can be repeated."),
          new Term(
              "Total cost",
              "total cost",
              "The maintenance cost, plus the price of downtime and outages."),
          new Term(
              "Unavailability",
              "unavailability",
              "The share of the time that the system is down. 1% is 87.6 hours a year."),
          new Term(
              "Weibull law",
              "weibull",
              "A law of lives. A shape above 1 means wear, and 63% have failed by the age that its"
                  + " scale gives."));

  private Glossary() {}

  private static Stream<Term> in(String text) {
    return TERMS.stream().filter(term -> term.uses.matcher(text).find());
  }

  /** Explains the terms in a label; empty if it has none. */
  static String hint(String label) {
    return in(label).map(term -> term.name + ": " + term.meaning).collect(Collectors.joining("\n"));
  }

  /** A section that explains the terms which these parts use; empty if they use none. */
  public static Optional<Part> section(String subtitle, List<Part> parts) {
    String text =
        Stream.concat(Stream.of(subtitle), parts.stream().flatMap(Glossary::texts))
            .distinct()
            .collect(Collectors.joining("\n"));
    List<List<String>> rows = in(text).map(term -> List.of(term.name, term.meaning)).toList();
    return rows.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Part.Section.of(
                "Words used on this page", Listing.ofText("", List.of("Word", "Meaning"), rows)));
  }

  private static Stream<String> texts(Part part) {
    Stream<String> inner = part.inner().stream().flatMap(Glossary::texts);
    if (part instanceof Part.Text text) {
      return Stream.of(text.text());
    } else if (part instanceof Part.Bullets list) {
      return list.items().stream();
    } else if (part instanceof Part.Tiles row) {
      return row.tiles().stream().flatMap(tile -> Stream.of(tile.label(), tile.note()));
    } else if (part instanceof Listing table) {
      return Stream.concat(
          Stream.of(table.title()), table.columns().stream().map(Listing.Column::label));
    } else if (part instanceof Chart chart) {
      return Stream.of(chart.title(), chart.note(), chart.x().label(), chart.y().label());
    }
    return part instanceof Part.Section section
        ? Stream.concat(Stream.of(section.heading()), inner)
        : inner;
  }
}
