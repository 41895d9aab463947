package dev.fettle;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.fettle");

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
