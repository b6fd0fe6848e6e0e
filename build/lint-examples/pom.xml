<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.mlmc</groupId>
    <artifactId>mlmc-parent</artifactId>
    <version>1.1.0</version>
    <relativePath>../..</relativePath>
  </parent>

  <artifactId>mlmc-lint-examples</artifactId>
  <description>Runs the project's linters and type checks on the example that -Dexample names.</description>

  <properties>
    <module.name>examples</module.name>
    <skipTests>true</skipTests>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.mlmc</groupId>
      <artifactId>mlmc-testkit</artifactId>
    </dependency>
  </dependencies>

  <build>
    <sourceDirectory>../../examples/${example}/src/main/java</sourceDirectory>
    <testSourceDirectory>../../examples/${example}/src/test/java</testSourceDirectory>
  </build>
</project>
