<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <!-- It has no parent, so that importing it manages the versions of mlmc alone. -->
  <groupId>org.mlmc</groupId>
  <artifactId>mlmc-bom</artifactId>
  <version>1.1.0</version>
  <packaging>pom</packaging>
  <description>The versions of mlmc's libraries.</description>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.mlmc</groupId>
        <artifactId>mlmc-api</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.mlmc</groupId>
        <artifactId>mlmc-core</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.mlmc</groupId>
        <artifactId>mlmc-models</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.mlmc</groupId>
        <artifactId>mlmc-strategies</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.mlmc</groupId>
        <artifactId>mlmc-script</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.mlmc</groupId>
        <artifactId>mlmc-market</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.mlmc</groupId>
        <artifactId>mlmc-testkit</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.mlmc</groupId>
        <artifactId>mlmc-spark</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <pluginManagement>
      <plugins>
        <!-- Only so that "mvn spotless:apply" works at the root. -->
        <plugin>
          <groupId>com.diffplug.spotless</groupId>
          <artifactId>spotless-maven-plugin</artifactId>
          <version>3.11.0</version>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
