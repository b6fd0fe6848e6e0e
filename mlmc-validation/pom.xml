<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.mlmc</groupId>
    <artifactId>mlmc-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>mlmc-validation</artifactId>
  <description>Tests and statistical studies of the core, the models and the strategies together.</description>

  <properties>
    <module.name>validation</module.name>
    <maven.install.skip>true</maven.install.skip>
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
    <dependency>
      <groupId>org.mlmc</groupId>
      <artifactId>mlmc-script</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.mlmc</groupId>
      <artifactId>mlmc-market</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.mlmc</groupId>
      <artifactId>mlmc-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.mlmc</groupId>
      <artifactId>mlmc-app</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <profiles>
    <!-- The long statistical studies, in place of the tests. -->
    <profile>
      <id>studies</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <configuration>
              <skipTests>false</skipTests>
              <includes>
                <include>**/*Study.java</include>
              </includes>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
