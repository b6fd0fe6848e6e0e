<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.mlmc</groupId>
    <artifactId>mlmc-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>mlmc-api</artifactId>
  <description>The interfaces that plugins implement, and the values that they exchange.</description>

  <properties>
    <module.name>api</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
