<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.mlmc.examples</groupId>
  <artifactId>embedding</artifactId>
  <version>1.1.0</version>
  <description>A program that embeds the pricer. Run it with: mvn compile exec:java</description>

  <properties>
    <mlmc.version>1.1.0</mlmc.version>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.mlmc</groupId>
        <artifactId>mlmc-bom</artifactId>
        <version>${mlmc.version}</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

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
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>2.0.20</version>
      <scope>runtime</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
        <configuration>
          <mainClass>org.mlmc.examples.embedding.Embedding</mainClass>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
