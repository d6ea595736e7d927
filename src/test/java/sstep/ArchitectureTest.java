package sstep;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> LAYERS =
      List.of(
          "support",
          "precision",
          "matrix",
          "io",
          "basis",
          "kernel",
          "mpi",
          "factor",
          "problem",
          "preconditioner",
          "krylov",
          "control",
          "solver",
          "script",
          "analysis",
          "report",
          "experiment",
          "job",
          "bench",
          "cli");
  private static final Path SOURCE = Path.of("src/main/java");
  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_JARS)
          .withImportOption(location -> Files.exists(sourceOf(location.asURI().getPath())))
          .importPackages("sstep");

  @Test
  void aPackageUsesOnlyThoseBeforeIt() {
    assertThat(MAIN.stream().map(type -> type.getPackageName().split("\\.", -1)[1]).distinct())
        .containsExactlyInAnyOrderElementsOf(LAYERS);
    for (int i = 0; i + 1 < LAYERS.size(); i++) {
      noClasses()
          .that()
          .resideInAPackage(pattern(LAYERS.get(i)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(patterns(LAYERS.subList(i + 1, LAYERS.size())))
          .check(MAIN);
    }
  }

  @Test
  void reportKnowsNoNumerics() {
    noClasses()
        .that()
        .resideInAPackage(pattern("report"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(patterns(LAYERS.subList(1, LAYERS.indexOf("report"))))
        .check(MAIN);
  }

  @Test
  void theApiShowsNoInternalType() {
    List<JavaClass> shown =
        MAIN.stream()
            .filter(type -> type.getPackageName().equals("sstep.solver"))
            .flatMap(type -> type.getMembers().stream())
            .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
            .flatMap(member -> member.getAllInvolvedRawTypes().stream())
            .toList();
    assertThat(shown)
        .isNotEmpty()
        .noneMatch(type -> type.getPackageName().matches("sstep\\.(?!solver$).*"));
  }

  @Test
  void everyOtherPackageIsMarkedInternalAndAllAreNullMarked() throws IOException {
    for (String name : MAIN.stream().map(JavaClass::getPackageName).distinct().toList()) {
      String info =
          Files.readString(SOURCE.resolve(name.replace('.', '/')).resolve("package-info.java"));
      assertThat(info).as(name).contains("@NullMarked");
      assertThat(info.contains("Internal:")).as(name).isEqualTo(!name.equals("sstep.solver"));
    }
  }

  @Test
  void noClassIsNamedLikeATest() {
    noClasses().should().haveSimpleNameEndingWith("Test").check(MAIN);
  }

  @Test
  void noTwoClassesShareAName() {
    assertThat(
            MAIN.stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info")))
        .doesNotHaveDuplicates();
  }

  private static Path sourceOf(String classFile) {
    return SOURCE.resolve(
        classFile
            .substring(classFile.lastIndexOf("/sstep/") + 1)
            .replaceFirst("(\\$.*)?\\.class$", ".java"));
  }

  private static String pattern(String layer) {
    return "sstep." + layer + "..";
  }

  private static String[] patterns(List<String> layers) {
    return layers.stream().map(ArchitectureTest::pattern).toArray(String[]::new);
  }
}
