<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.mlmc</groupId>
    <artifactId>mlmc-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>mlmc-validation</artifactId>
  <description>Tests and statistical studies of the core, the models and the strategies together.</description>

  <properties>
    <module.name>validation</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.mlmc</groupId>
      <artifactId>mlmc-core</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.mlmc</groupId>
      <artifactId>mlmc-models</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.mlmc</groupId>
      <artifactId>mlmc-strategies</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
