<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.mlmc</groupId>
    <artifactId>mlmc-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>mlmc-core</artifactId>
  <description>The registry, the path kernel, execution, and the entry point for embedders.</description>

  <properties>
    <module.name>core</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.mlmc</groupId>
      <artifactId>mlmc-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
  </dependencies>
</project>
