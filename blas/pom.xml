<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.celltwin</groupId>
    <artifactId>celltwin-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>celltwin-blas</artifactId>
  <description>Fetches this machine's OpenBLAS into target/lib, and tests Smile's trainer of networks on it.</description>

  <properties>
    <blas.os>linux</blas.os>
    <blas.arch>x86_64</blas.arch>
    <!-- The versions that Smile 3.1.1 was built against. -->
    <javacpp.version>1.5.10</javacpp.version>
    <openblas.version>0.3.26-${javacpp.version}</openblas.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>openblas</artifactId>
      <version>${openblas.version}</version>
    </dependency>
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>openblas</artifactId>
      <version>${openblas.version}</version>
      <classifier>${blas.os}-${blas.arch}</classifier>
    </dependency>
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>javacpp</artifactId>
      <version>${javacpp.version}</version>
      <classifier>${blas.os}-${blas.arch}</classifier>
    </dependency>
    <dependency>
      <groupId>io.celltwin</groupId>
      <artifactId>celltwin-ml</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.celltwin</groupId>
      <artifactId>celltwin-test-support</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.8.1</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals><goal>copy-dependencies</goal></goals>
            <configuration>
              <includeGroupIds>org.bytedeco</includeGroupIds>
              <outputDirectory>${project.build.directory}/lib</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>mac</id>
      <activation><os><family>mac</family></os></activation>
      <properties><blas.os>macosx</blas.os></properties>
    </profile>
    <profile>
      <id>windows</id>
      <activation><os><family>windows</family></os></activation>
      <properties><blas.os>windows</blas.os></properties>
    </profile>
    <profile>
      <id>arm</id>
      <activation><os><arch>aarch64</arch></os></activation>
      <properties><blas.arch>arm64</blas.arch></properties>
    </profile>
  </profiles>
</project>
