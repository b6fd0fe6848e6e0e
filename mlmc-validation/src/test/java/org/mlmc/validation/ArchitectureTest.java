package org.mlmc.validation;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.mlmc");

  @ParameterizedTest
  @CsvSource({
    "api, java",
    "core, org.slf4j",
    "models, org.apache.commons.math3",
    "strategies, org.apache.commons.math3"
  })
  void aLibrarySeesOnlyTheApiAndItsOwnDependency(String module, String dependency) {
    String own = "org.mlmc." + module + "..";
    classes()
        .that()
        .resideInAPackage(own)
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(own, "org.mlmc.api..", "java..", "org.jspecify..", dependency + "..")
        .check(CLASSES);
    noClasses()
        .that()
        .resideInAPackage(own)
        .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .check(CLASSES);
  }

  @Test
  void theApplicationNamesNoModelAndNoStrategy() {
    noClasses()
        .that()
        .resideInAPackage("org.mlmc.app..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.mlmc.models..", "org.mlmc.strategies..", "org.mlmc.core.kernel..")
        .check(CLASSES);
  }

  @Test
  void noStaticFieldCanBeAssigned() {
    fields().that().areStatic().should().beFinal().check(CLASSES);
  }
}
