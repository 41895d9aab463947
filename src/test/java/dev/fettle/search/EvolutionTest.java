package dev.fettle.search;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.fettle.base.Monitor;
import dev.fettle.base.Units;
import dev.fettle.input.StudyFile;
import dev.fettle.testing.Cli;
import dev.fettle.testing.Program;
import dev.fettle.testing.Studies;
import io.jenetics.DoubleGene;
import io.jenetics.Phenotype;
import io.jenetics.engine.Engine;
import io.jenetics.ext.moea.Vec;
import io.jenetics.util.ISeq;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EvolutionTest {
  /** One job, whose price and length are the decisions: the figures are exact and linear. */
  private static final String STUDY =
      """
      mission: 1000
      histories: 20
      components:
        u:
          failure_modes: {m: {model: exponential, rate: 1e-12}}
          inspection: {cost: 1, duration: 1}
          on_failure: {}
      policies: {now: {u: {inspect_every: 600}}}
      search:
        vary:
          components.u.inspection.cost: {from: 0, to: 100, step: 1}
          components.u.inspection.duration: {from: 0, to: 100, step: 1}
      """;

  @TempDir Path folder;

  /** By Deb's crowding distance, a point 10 from its neighbours beats one that is 1 from them. */
  @Test
  void theSurvivorsStaySpreadAlongTheFront() {
    StudyFile file = Studies.load(STUDY);
    SearchArchive archive =
        new SearchArchive(
            Studies.evaluator(file, 1, 2),
            file.study().search(),
            new int[] {2},
            new SearchBudget(1000, Units.NEVER));
    Evolution evolution = new Evolution(List.of(archive), Monitor.NONE);
    Engine<DoubleGene, Vec<double[]>> engine = evolution.engine();
    Stream<List<Integer>> front =
        IntStream.concat(
                IntStream.rangeClosed(0, 20), IntStream.of(30, 40, 50, 60, 70, 80, 90, 100))
            .mapToObj(cost -> List.of(cost, 100 - cost));
    ISeq<Phenotype<DoubleGene, Vec<double[]>>> population =
        Stream.concat(Stream.of(List.of(100, 100)), front)
            .map(choices -> Phenotype.<DoubleGene, Vec<double[]>>of(evolution.encode(choices), 1))
            .collect(ISeq.toISeq());
    assertThat(engine.survivorsSelector().select(engine.eval(population), 10, engine.optimize()))
        .extracting(survivor -> Math.abs(survivor.fitness().data()[1]))
        .containsExactlyInAnyOrder(0.0, 20.0, 30.0, 40.0, 50.0, 60.0, 70.0, 80.0, 90.0, 100.0);
  }

  @Test
  void aRuntimeWithOnlyTheBaseModuleGivesTheSameResult() throws Exception {
    Path study = Files.writeString(folder.resolve("study.yaml"), STUDY);
    Cli small =
        new Program(
                folder,
                List.of("--limit-modules", "java.base"),
                "optimise",
                study,
                "--evaluations",
                200,
                "--json",
                "--out",
                folder.resolve("small"))
            .ended();
    Cli whole =
        Cli.run(
            "optimise", study, "--evaluations", 200, "--json", "--out", folder.resolve("whole"));
    assertThat(((ObjectNode) small.done().json()).<ObjectNode>without("run"))
        .isEqualTo(((ObjectNode) whole.done().json()).without("run"));
  }
}
