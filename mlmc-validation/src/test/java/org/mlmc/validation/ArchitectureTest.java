package org.mlmc.validation;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mlmc.api.internal.Internal;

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
    "core, internal.layout internal.adjoint internal.path internal.term internal.pilot internal.job internal.greeks internal.plan internal.execution internal.run internal.engine",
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
  void noPackageHasOverEighteenClasses() {
    assertThat(
            CLASSES.stream()
                .filter(
                    type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting())))
        .allSatisfy((name, count) -> assertThat(count).as(name).isLessThanOrEqualTo(18));
  }

  @Test
  void eachInternalTypeOfTheApiHasItsReasonInTheDocs() throws IOException {
    String page = Files.readString(Path.of("../docs/architecture.md"));
    assertThat(
            CLASSES.stream()
                .filter(
                    type ->
                        type.isTopLevelClass()
                            && type.getPackageName().startsWith("org.mlmc.api")
                            && !type.getSimpleName().equals("package-info")
                            && isInternal(type))
                .map(JavaClass::getSimpleName))
        .hasSizeLessThanOrEqualTo(8)
        .allSatisfy(name -> assertThat(page).contains("`" + name + "`"));
  }

  @Test
  void equationsInAJobUseOnlyWhatAPluginCan() {
    List<JavaClass> own =
        CLASSES.stream()
            .filter(type -> type.getPackageName().equals("org.mlmc.script.equations"))
            .toList();
    assertThat(
            own.stream()
                .flatMap(type -> type.getCodeUnitAccessesFromSelf().stream())
                .filter(call -> call.getTargetOwner().getPackageName().startsWith("org.mlmc.api")))
        .isNotEmpty()
        .noneMatch(
            call ->
                isInternal(call.getTargetOwner())
                    || call.getTarget().isAnnotatedWith(Internal.class));
  }

  private static boolean isInternal(JavaClass type) {
    return type.getPackageName().endsWith(".internal") || type.isAnnotatedWith(Internal.class);
  }

  @Test
  void noPackagesFormACircle() {
    SlicesRuleDefinition.slices()
        .matching("org.mlmc.(**)")
        .should()
        .beFreeOfCycles()
        .check(CLASSES);
  }
}
