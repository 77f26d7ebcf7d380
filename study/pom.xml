<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.celltwin</groupId>
    <artifactId>celltwin-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>celltwin-study</artifactId>
  <description>The stages in order, the Java API and every HTML page.</description>

  <dependencies>
    <dependency>
      <groupId>io.celltwin</groupId>
      <artifactId>celltwin-report</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.celltwin</groupId>
      <artifactId>celltwin-test-support</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.networknt</groupId>
      <artifactId>json-schema-validator</artifactId>
      <version>1.5.9</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <!-- Javadoc of the public API, in which any warning is an error. -->
      <id>javadoc</id>
      <activation>
        <property><name>!quick</name></property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-javadoc-plugin</artifactId>
            <version>3.11.2</version>
            <configuration>
              <sourcepath>${project.basedir}/src/main/java:${project.basedir}/../support/src/main/java</sourcepath>
              <excludePackageNames>*.internal:*.internal.*</excludePackageNames>
              <detectOfflineLinks>false</detectOfflineLinks>
              <doctitle>celltwin ${project.version}</doctitle>
              <doclint>all,-missing</doclint>
              <failOnWarnings>true</failOnWarnings>
              <quiet>true</quiet>
            </configuration>
            <executions>
              <execution>
                <goals><goal>jar</goal></goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
