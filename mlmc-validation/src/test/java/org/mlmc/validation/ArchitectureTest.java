package org.mlmc.validation;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlmc.core.Job;
import org.mlmc.core.Pricer;
import org.mlmc.core.Registry;
import org.mlmc.core.Result;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.mlmc");

  @ParameterizedTest
  @CsvSource({
    "api, java",
    "script, java",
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

  /** Each row names a library that the design requires, and the call that makes it do its job. */
  @ParameterizedTest
  @CsvSource({
    "app, com.google.inject.Guice, createInjector",
    "app, com.typesafe.config.ConfigFactory, parse",
    "models, org.apache.commons.math3., ''",
    "strategies, org.apache.commons.math3., ''",
    "core, org.slf4j.Logger, debug",
    "app, ch.qos.logback.classic.LoggerContext, getLogger",
    "testkit, org.junit.jupiter.api., ''"
  })
  void aRequiredLibraryIsCalled(String module, String owner, String method) {
    assertThat(
            CLASSES.stream()
                .filter(type -> type.getName().startsWith("org.mlmc." + module + "."))
                .flatMap(type -> type.getMethodCallsFromSelf().stream())
                .filter(call -> call.getTargetOwner().getName().startsWith(owner))
                .filter(call -> call.getName().startsWith(method)))
        .as("calls from %s to %s %s", module, owner, method)
        .isNotEmpty();
  }

  @Test
  void onlyThePackageForLoggingKnowsLogback() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.mlmc.app.logging")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("ch.qos.logback..")
        .check(CLASSES);
  }

  @Test
  void theApplicationNamesNoModelAndNoStrategy() {
    noClasses()
        .that()
        .resideInAPackage("org.mlmc.app..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.mlmc.models..",
            "org.mlmc.script..",
            "org.mlmc.strategies..",
            "org.mlmc.core.kernel..",
            "org.mlmc.core.internal..")
        .check(CLASSES);
  }

  @Test
  void noStaticFieldCanBeAssigned() {
    fields().that().areStatic().should().beFinal().check(CLASSES);
  }

  /** Each list names the packages of one module from the lowest layer up. */
  @ParameterizedTest
  @CsvSource({
    "core, kernel internal.job internal.greeks internal.execution internal.run",
    "strategies, estimator.internal.sampling estimator.internal.error estimator.internal.tuning estimator.internal.loop exercise estimator"
  })
  void noLayerSeesOneAboveIt(String module, String layers) {
    String[] packages =
        Arrays.stream(layers.split(" "))
            .map(name -> "org.mlmc." + module + "." + name)
            .toArray(String[]::new);
    for (int k = 0; k + 1 < packages.length; k++) {
      noClasses()
          .that()
          .resideInAPackage(packages[k])
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(Arrays.copyOfRange(packages, k + 1, packages.length))
          .check(CLASSES);
    }
  }

  @Test
  void theCoresInsideKnowsNothingOfItsFront() {
    noClasses()
        .that()
        .resideInAnyPackage("org.mlmc.core.internal..", "org.mlmc.core.kernel")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Pricer.class, Registry.class, Result.class, Job.class)
        .check(CLASSES);
    classes()
        .that()
        .resideInAPackage("org.mlmc.core")
        .and()
        .areTopLevelClasses()
        .and()
        .doNotHaveSimpleName("package-info")
        .should()
        .bePublic()
        .check(CLASSES);
  }

  @ParameterizedTest
  @ValueSource(strings = {"api", "models", "app"})
  void noPackagesFormACircle(String module) {
    com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices()
        .matching("org.mlmc." + module + ".(*)..")
        .should()
        .beFreeOfCycles()
        .check(CLASSES);
  }
}
