package dev.fettle;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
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
          Map.entry("hazard", List.of("fuzzy", "condition")),
          Map.entry("model", List.of("hazard")),
          Map.entry("simulation", List.of("model", "result")),
          Map.entry("search", List.of("simulation")),
          Map.entry("fit", List.of("hazard", "result")),
          Map.entry("input", List.of("model", "fit")),
          Map.entry("report", List.of("result")),
          Map.entry("run", List.of("search", "input", "report")),
          Map.entry("api", List.of("run")),
          Map.entry("workbench", List.of("run")),
          Map.entry("fleet", List.of("run")),
          Map.entry("cli", List.of("api", "workbench", "fleet")));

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
  void theCoreTouchesNoFiles() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "..fuzzy..",
            "..condition..",
            "..hazard..",
            "..fit..",
            "..model..",
            "..result..",
            "..simulation..",
            "..search..",
            "..rules..")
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
