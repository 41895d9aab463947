package dev.fettle.search;

import dev.fettle.base.Monitor;
import dev.fettle.model.study.Decision;
import dev.fettle.result.figures.Figure;
import dev.fettle.result.figures.Limit;
import io.jenetics.Alterer;
import io.jenetics.AltererResult;
import io.jenetics.DoubleChromosome;
import io.jenetics.DoubleGene;
import io.jenetics.Genotype;
import io.jenetics.Phenotype;
import io.jenetics.TournamentSelector;
import io.jenetics.UniformCrossover;
import io.jenetics.engine.Codec;
import io.jenetics.engine.Engine;
import io.jenetics.ext.moea.NSGA2Selector;
import io.jenetics.ext.moea.Vec;
import io.jenetics.util.ISeq;
import io.jenetics.util.RandomRegistry;
import io.jenetics.util.Seq;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.random.RandomGeneratorFactory;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;

/**
 * Explores a search space with Jenetics' NSGA-II. The operators run on the calling thread with one
 * seeded generator; each generation's new policies are simulated together, in parallel.
 */
final class Evolution {
  /**
   * The evolution ends when this many generations have not improved the archive by {@link #GAIN}.
   */
  private static final int PATIENCE = 10;

  private static final double GAIN = 0.002;

  static {
    // Jenetics looks up its default generator as it loads, though the search brings its own. That
    // default is in the module jdk.random, which some runtimes lack.
    String property = "io.jenetics.util.defaultRandomGenerator";
    if (System.getProperty(property) == null
        && RandomGeneratorFactory.all().noneMatch(each -> each.name().equals("L64X256MixRandom"))) {
      System.setProperty(property, "SplittableRandom");
    }
  }

  private final SearchArchive archive;
  private final List<SearchArchive> withOwnBest;
  private final RegretRace regrets;
  private final List<Decision> decisions;
  private final Monitor monitor;
  private final int population;
  private final int generations;

  /** A gene from 0 to 1 stands for the option at that share of its decision's list. */
  private final Codec<List<Integer>, DoubleGene> codec;

  /** Takes an archive for each case, with that of the study as written first. */
  Evolution(List<SearchArchive> archives, Monitor monitor) {
    archive = archives.get(0);
    withOwnBest = archives.stream().filter(each -> each.studyCase().hasOwnBest()).toList();
    regrets = new RegretRace(archives, monitor);
    this.monitor = monitor;
    decisions = archive.space.decisions();
    population = Math.min(120, 60 + 4 * decisions.size());
    generations = Math.min(200, 20 + 4 * decisions.size());
    codec =
        Codec.of(
            Genotype.of(DoubleChromosome.of(0, 1, decisions.size())),
            genotype ->
                IntStream.range(0, decisions.size())
                    .mapToObj(
                        d ->
                            (int)
                                (genotype.chromosome().get(d).doubleValue()
                                    * decisions.get(d).options().size()))
                    .toList());
  }

  void run(long seed) {
    RandomRegistry.using(
        new SplittableRandom(seed),
        random -> {
          List<Integer> counts = new ArrayList<>();
          Iterator<?> evolving = engine().stream(firstPopulation(random)).iterator();
          while (counts.size() < generations
              && (counts.size() <= PATIENCE
                  || hasImproved(counts.get(counts.size() - 1 - PATIENCE)))) {
            evolving.next();
            counts.add(archive.evaluations());
            monitor.progress("Searching", counts.size(), generations);
          }
        });
  }

  private boolean hasImproved(int sinceEvaluations) {
    return withOwnBest.stream().anyMatch(each -> each.hasImproved(sinceEvaluations, GAIN));
  }

  /**
   * It maximises the negated objectives. When it minimises, Jenetics reverses the order of the
   * points but not the sign of their distances, and the crowding distance of every inner one is 0.
   */
  Engine<DoubleGene, Vec<double[]>> engine() {
    return new Engine.Builder<DoubleGene, Vec<double[]>>(this::evaluate, codec.encoding())
        .maximizing()
        .populationSize(population)
        .offspringFraction(0.5)
        .maximalPhenotypeAge(generations + 1L)
        .offspringSelector(new TournamentSelector<>(2))
        .survivorsSelector(NSGA2Selector.ofVec())
        .alterers(
            new UniformCrossover<>(0.4, 0.5), (Alterer<DoubleGene, Vec<double[]>>) this::mutate)
        .executor(Runnable::run)
        .build();
  }

  /** The study's own policy, some plans whose periods line up, and random ones. */
  private List<Genotype<DoubleGene>> firstPopulation(RandomGenerator random) {
    List<Genotype<DoubleGene>> first = new ArrayList<>(List.of(encode(archive.space.start())));
    new LiningUp(archive, monitor).seeds(population / 6).forEach(plan -> first.add(encode(plan)));
    while (first.size() < population) {
      first.add(encode(decisions.stream().map(decision -> anyOption(decision, random)).toList()));
    }
    return first;
  }

  /** An option such as "never" is as different as a whole range, so it is drawn often. */
  private static int anyOption(Decision decision, RandomGenerator random) {
    int numbers = decision.numbers();
    int size = decision.options().size();
    return numbers < size && random.nextDouble() < 0.15
        ? numbers + random.nextInt(size - numbers)
        : random.nextInt(size);
  }

  Genotype<DoubleGene> encode(List<Integer> choices) {
    return Genotype.of(
        DoubleChromosome.of(
            IntStream.range(0, choices.size())
                .mapToObj(
                    d ->
                        DoubleGene.of(
                            (choices.get(d) + 0.5) / decisions.get(d).options().size(), 0, 1))
                .toList()));
  }

  private ISeq<Phenotype<DoubleGene, Vec<double[]>>> evaluate(
      Seq<Phenotype<DoubleGene, Vec<double[]>>> individuals) {
    List<List<Integer>> batch =
        individuals.stream().map(individual -> codec.decode(individual.genotype())).toList();
    List<List<Score>> byCase = withOwnBest.stream().map(each -> each.screen(batch)).toList();
    List<Score> scores = byCase.get(0);
    List<Double> largest = byCase.size() > 1 ? regrets.largestRegrets(scores) : List.of();
    return IntStream.range(0, scores.size())
        .mapToObj(i -> individuals.get(i).withFitness(Vec.of(objectives(i, byCase, largest))))
        .collect(ISeq.toISeq());
  }

  /**
   * Cost and unavailability, negated. Total cost and the limited figures come along, so that a
   * policy which is best in one of those is kept even where it is off the front. So do the total
   * cost in each other case and the largest regret, if the search allows for any.
   */
  private double[] objectives(int policy, List<List<Score>> byCase, List<Double> largestRegrets) {
    Score score = byCase.get(0).get(policy);
    return Stream.of(
            Stream.concat(
                    Figure.COMPARED.stream(), archive.limits.all().stream().map(Limit::figure))
                .distinct()
                .map(score::mean),
            byCase.stream().skip(1).map(scores -> scores.get(policy).mean(Figure.TOTAL_COST)),
            largestRegrets.stream().skip(policy).limit(1))
        .flatMap(values -> values)
        .mapToDouble(value -> score.trial().eligible ? -value : -Double.MAX_VALUE)
        .toArray();
  }

  /** Changes each child until it is a policy that has not been tried. */
  private AltererResult<DoubleGene, Vec<double[]>> mutate(
      Seq<Phenotype<DoubleGene, Vec<double[]>>> children, long generation) {
    RandomGenerator random = RandomRegistry.random();
    Set<List<Integer>> born = new HashSet<>();
    List<Phenotype<DoubleGene, Vec<double[]>>> changed = new ArrayList<>();
    for (Phenotype<DoubleGene, Vec<double[]>> child : children) {
      List<Integer> choices = new ArrayList<>(codec.decode(child.genotype()));
      for (int tries = 0;
          tries < 20
              && (archive.hasSeen(choices) || born.contains(choices) || random.nextDouble() < 0.35);
          tries++) {
        int d = random.nextInt(choices.size());
        choices.set(d, moved(decisions.get(d), choices.get(d), random));
      }
      born.add(choices);
      changed.add(Phenotype.of(encode(choices), generation));
    }
    return new AltererResult<>(ISeq.of(changed), changed.size());
  }

  /** Mostly a step along a range, short or long with equal chance on a log scale. */
  private static int moved(Decision decision, int choice, RandomGenerator random) {
    int numbers = decision.numbers();
    if (choice >= numbers || numbers < 3 || random.nextDouble() < 0.25) {
      return anyOption(decision, random);
    }
    int stride = (int) FastMath.pow(numbers / 2.0 + 1, random.nextDouble());
    return Math.max(0, Math.min(numbers - 1, choice + (random.nextBoolean() ? stride : -stride)));
  }
}
