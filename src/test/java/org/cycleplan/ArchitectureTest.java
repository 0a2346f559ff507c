package org.cycleplan;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.regex.Pattern;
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
    "probability,''",
    "plant,''",
    "files,''",
    "queueing,probability",
    "evaluation,plant probability queueing",
    "simulation,plant",
    "search,plant files queueing evaluation simulation",
    "workbook,plant files",
    "report,plant files workbook",
    "solve,files probability queueing"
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
}
