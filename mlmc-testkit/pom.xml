<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.mlmc</groupId>
    <artifactId>mlmc-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>mlmc-testkit</artifactId>
  <description>JUnit contract tests for the authors of plugins.</description>

  <properties>
    <module.name>testkit</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.mlmc</groupId>
      <artifactId>mlmc-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.mlmc</groupId>
      <artifactId>mlmc-models</artifactId>
    </dependency>
    <dependency>
      <groupId>org.mlmc</groupId>
      <artifactId>mlmc-strategies</artifactId>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>compile</scope>
    </dependency>
  </dependencies>
</project>
