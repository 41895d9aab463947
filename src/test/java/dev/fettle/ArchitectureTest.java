package dev.fettle;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaFieldAccess;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.fettle.catalog.Commands;
import dev.fettle.command.FettleCommand;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.fettle");

  private static final String INEXACT =
      "exp|expm1|log|log10|log1p|pow|cbrt|hypot|a?(sin|cos|tan)[h2]?";

  /** The table of docs/architecture.md. "api" is the root package, and use is transitive. */
  private static final Map<String, List<String>> MAY_USE =
      Map.ofEntries(
          Map.entry("base", List.of()),
          Map.entry("fuzzy", List.of("base")),
          Map.entry("condition", List.of("base")),
          Map.entry("result", List.of("base")),
          Map.entry("failure", List.of("fuzzy", "condition")),
          Map.entry("model", List.of("failure")),
          Map.entry("simulation", List.of("model", "result")),
          Map.entry("analysis", List.of("simulation")),
          Map.entry("search", List.of("analysis")),
          Map.entry("fit", List.of("failure", "result")),
          Map.entry("calibration", List.of("fit")),
          Map.entry("input", List.of("model", "calibration")),
          Map.entry("report", List.of("result")),
          Map.entry("command", List.of("search", "input", "report")),
          Map.entry("catalog", List.of("fleet")),
          Map.entry("api", List.of("catalog")),
          Map.entry("workbench", List.of("catalog")),
          Map.entry("fleet", List.of("command")),
          Map.entry("cli", List.of("workbench")));

  private static String layer(JavaClass type) {
    return type.getPackageName().equals("dev.fettle")
        ? "api"
        : type.getPackageName().split("\\.")[2];
  }

  private static boolean mayUse(String from, String to) {
    return from.equals(to) || MAY_USE.get(from).stream().anyMatch(next -> mayUse(next, to));
  }

  @Test
  void dataGoesOneWay() {
    assertThat(CLASSES.stream().map(ArchitectureTest::layer).distinct())
        .containsExactlyInAnyOrderElementsOf(MAY_USE.keySet());
    assertThat(
            CLASSES.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(
                    use ->
                        use.getTargetClass().getPackageName().startsWith("dev.fettle")
                            && !mayUse(layer(use.getOriginClass()), layer(use.getTargetClass()))))
        .isEmpty();
  }

  @Test
  void noPackagesDependOnEachOtherInALoop() {
    slices().matching("dev.fettle.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  /** The simulator's inner packages, each of which may use those before it and no others. */
  private static final List<String> SIMULATOR =
      List.of(
          "time",
          "listener",
          "statistics",
          "rulecache",
          "mode",
          "system",
          "job",
          "component",
          "task",
          "dependency",
          "rare",
          "trace");

  @Test
  void theSimulatorIsBuiltInLayers() {
    for (int layer = 0; layer < SIMULATOR.size() - 1; layer++) {
      noClasses()
          .that()
          .resideInAPackage("dev.fettle.simulation." + SIMULATOR.get(layer))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(
              SIMULATOR.stream()
                  .skip(layer + 1L)
                  .map(name -> "dev.fettle.simulation." + name)
                  .toArray(String[]::new))
          .check(CLASSES);
    }
  }

  @Test
  void aFailureModeKnowsNothingOfJobsTheSystemOrStatistics() {
    noClasses()
        .that()
        .resideInAPackage("dev.fettle.simulation.mode")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..simulation.statistics", "..simulation.system", "..simulation.job")
        .check(CLASSES);
  }

  /** A subclass counts as the owner of what it inherits. */
  @Test
  void onlyItsOwnerTouchesAPieceOfTheSimulatorsState() {
    List<JavaFieldAccess> uses =
        CLASSES.stream()
            .flatMap(type -> type.getFieldAccessesFromSelf().stream())
            .filter(
                use -> use.getTargetOwner().getPackageName().startsWith("dev.fettle.simulation"))
            .filter(
                use ->
                    use.getTarget()
                        .resolveMember()
                        .filter(field -> !field.getModifiers().contains(JavaModifier.FINAL))
                        .isPresent())
            .toList();
    assertThat(uses)
        .isNotEmpty()
        .allMatch(
            use ->
                outermost(use.getOriginOwner())
                    .isAssignableTo(outermost(use.getTargetOwner()).getName()));
  }

  private static JavaClass outermost(JavaClass type) {
    return type.getEnclosingClass().map(ArchitectureTest::outermost).orElse(type);
  }

  @Test
  void eachPackageIsSmallAndSaysWhatItIsFor() throws IOException {
    try (Stream<Path> all = Files.walk(Path.of("src/main/java/dev/fettle"))) {
      for (Path folder : all.filter(Files::isDirectory).toList()) {
        assertThat(folder.resolve("package-info.java")).content().startsWith("/**");
        assertThat(folder.toFile().list((unused, name) -> name.matches("[A-Z].*java")))
            .as(folder.toString())
            .hasSizeBetween(1, 15);
      }
    }
  }

  @Test
  void theCoreTouchesNoFiles() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "..fuzzy..",
            "..condition..",
            "..failure..",
            "..fit..",
            "dev.fettle.calibration..",
            "..model..",
            "..result..",
            "..simulation..",
            "..analysis..",
            "..search..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("java.nio.file..")
        .check(CLASSES);
  }

  /**
   * Java lets Math's functions differ in the last bit between machines. FastMath and StrictMath do
   * not. Each exception has its reason beside it.
   */
  @Test
  void nothingReachesMathsThatDiffersBetweenMachines() {
    JavaClasses libraries =
        new ClassFileImporter()
            .importPackages("org.apache.commons.math3", "org.apache.commons.rng", "io.jenetics");
    Deque<JavaCodeUnit> left = new ArrayDeque<>();
    CLASSES.forEach(type -> left.addAll(type.getCodeUnits()));
    Set<String> seen = new HashSet<>();
    Set<String> callers = new TreeSet<>();
    while (!left.isEmpty()) {
      JavaCodeUnit code = left.pop();
      if (!seen.add(code.getFullName())) {
        continue;
      }
      for (JavaAccess<?> use : code.getAccessesFromSelf()) {
        String owner = use.getTargetOwner().getName();
        if (owner.equals("java.lang.Math") && use.getName().matches(INEXACT)) {
          callers.add(code.getOwner().getName());
        } else if (libraries.contain(owner)) {
          // Any method of an object that is made may be called through an interface.
          libraries.get(owner).getClassHierarchy().stream()
              .filter(type -> libraries.contain(type.getName()))
              .flatMap(type -> type.getCodeUnits().stream())
              .filter(
                  next ->
                      use.getName().equals("<init>")
                          || List.of(use.getName(), "<clinit>").contains(next.getName()))
              .forEach(left::add);
        }
      }
    }
    assertThat(callers)
        .isSubsetOf(
            // The engine's builder makes one by default, which Fettle replaces.
            "io.jenetics.Mutator",
            // It takes 1e-23 as the tolerance for a probability of 0 or 1.
            "io.jenetics.internal.math.Probabilities",
            // These only compare a draw with Math.exp, and never return its value.
            ZigguratSampler.Exponential.class.getName(),
            ZigguratSampler.NormalizedGaussian.class.getName())
        .as("the search goes on into the libraries")
        .isNotEmpty();
  }

  @Test
  void everyPackageIsCheckedForNullness() {
    assertThat(
            CLASSES.stream()
                .filter(
                    type ->
                        !type.getPackageName().endsWith("grammar")
                            && !type.getPackage().isAnnotatedWith(NullMarked.class)))
        .isEmpty();
  }

  @Test
  void everyCommandIsInTheCatalog() {
    assertThat(
            CLASSES.stream()
                .filter(type -> type.isAssignableTo(FettleCommand.class))
                .filter(type -> !type.getModifiers().contains(JavaModifier.ABSTRACT))
                .map(JavaClass::getName))
        .containsExactlyInAnyOrderElementsOf(
            Commands.ALL.entries().stream()
                .map(entry -> entry.type().get().factory().get().getClass().getName())
                .toList());
  }

  /** The compiler checks the rest of the API's Javadoc, but it knows only checked exceptions. */
  @Test
  void aPublicMethodThatRefusesInputSaysSo() throws IOException {
    List<JavaCodeUnit> refusing =
        CLASSES.stream()
            .filter(type -> layer(type).equals("api"))
            .flatMap(type -> type.getCodeUnits().stream())
            .filter(method -> method.getModifiers().contains(JavaModifier.PUBLIC))
            .filter(ArchitectureTest::refusesInput)
            .toList();
    assertThat(refusing).isNotEmpty();
    for (JavaCodeUnit method : refusing) {
      List<String> lines =
          Files.readAllLines(
              Path.of("src/main/java/dev/fettle", method.getOwner().getSimpleName() + ".java"));
      String before =
          String.join("\n", lines.subList(0, method.getSourceCodeLocation().getLineNumber()));
      assertThat(before.substring(before.lastIndexOf("/**")))
          .as(method.getFullName())
          .contains("@throws BadInputException");
    }
  }

  private static boolean refusesInput(JavaCodeUnit method) {
    return method.getOwner().isEquivalentTo(BadInputException.class)
        || method.getMethodCallsFromSelf().stream()
            .filter(call -> call.getTargetOwner().getPackageName().equals("dev.fettle"))
            .flatMap(call -> call.getTarget().resolveMember().stream())
            .anyMatch(ArchitectureTest::refusesInput);
  }

  @Test
  void thePublicApiShowsNoInternalType() {
    List<String> signatures =
        CLASSES.stream()
            .filter(type -> layer(type).equals("api"))
            .map(JavaClass::reflect)
            .filter(type -> Modifier.isPublic(type.getModifiers()))
            .flatMap(
                type ->
                    Stream.<Executable>concat(
                        Arrays.stream(type.getMethods()), Arrays.stream(type.getConstructors())))
            .map(Executable::toGenericString)
            .toList();
    assertThat(signatures)
        .isNotEmpty()
        .noneMatch(signature -> signature.matches(".*dev\\.fettle\\.[a-z].*"));
  }
}
