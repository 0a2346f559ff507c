package org.cycleplan;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final String INTERNAL = "org.cycleplan.internal.";
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.cycleplan");

  @ParameterizedTest
  @CsvSource({
    "text,text",
    "probability,probability",
    "queueing,probability",
    "plant,text",
    "figures,text plant",
    "constraints,text plant figures",
    "demand,text plant figures",
    "evaluation,text plant figures constraints probability queueing",
    "simulation,plant figures",
    "search,text plant figures constraints demand queueing evaluation simulation",
    "study,text plant figures constraints demand queueing evaluation simulation search operate",
    "operate,text plant figures constraints demand evaluation",
    "report,text plant figures operate",
    "io,text plant figures demand operate report",
    "app,text plant figures demand queueing evaluation search study operate report io",
    "cli,text figures queueing evaluation.lattice search.budget plant.columns operate io app solve"
        + " web",
    "solve,text io.files probability queueing",
    "web,text figures plant.columns plant.site report io app"
  })
  void aPackageUsesOnlyThoseBeforeIt(String name, String allowed) {
    String[] permitted =
        Pattern.compile(" ")
            .splitAsStream(name + " " + allowed)
            .map(each -> INTERNAL + each + "..")
            .toArray(String[]::new);
    DescribedPredicate<JavaClass> others =
        JavaClass.Predicates.resideInAPackage("org.cycleplan..")
            .and(JavaClass.Predicates.resideOutsideOfPackages(permitted));
    noClasses()
        .that()
        .resideInAPackage(INTERNAL + name + "..")
        .should()
        .dependOnClassesThat(others)
        .check(CLASSES);
  }

  @Test
  void thePublicApiCallsOnlyTheUseCases() {
    noClasses()
        .that()
        .resideInAPackage("org.cycleplan")
        .should()
        .dependOnClassesThat(
            JavaClass.Predicates.resideInAPackage(INTERNAL + ".")
                .and(
                    JavaClass.Predicates.resideOutsideOfPackages(
                        INTERNAL + "app",
                        INTERNAL + "text",
                        INTERNAL + "figures",
                        INTERNAL + "plant..")))
        .check(CLASSES);
  }

  @Test
  void noInternalTypeGetsOutOfThePublicApi() {
    assertThat(
            CLASSES.stream()
                .filter(
                    type ->
                        type.getPackageName().equals("org.cycleplan")
                            && type.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(type -> type.getCodeUnits().stream())
                .filter(code -> code.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(code -> code.getAllInvolvedRawTypes().stream())
                .map(JavaClass::getName))
        .isNotEmpty()
        .noneMatch(name -> name.startsWith(INTERNAL));
  }

  @Test
  void noPackagesFormACircle() {
    slices().matching(INTERNAL + "(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @ParameterizedTest
  @CsvSource({"org.apache.poi,io", "org.optaplanner,search", "io.javalin,web"})
  void aLibraryStaysInItsPackage(String library, String home) {
    noClasses()
        .that()
        .resideOutsideOfPackage(INTERNAL + home + "..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library + "..")
        .check(CLASSES);
  }
}
