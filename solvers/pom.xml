<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.egress</groupId>
    <artifactId>egress</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>egress-solvers</artifactId>
  <description>HiGHS, SCIP and the OR-Tools engines.</description>

  <properties>
    <!-- It has no API, so its Javadoc is that of the internals. -->
    <javadoc.hidden>none</javadoc.hidden>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.egress</groupId>
      <artifactId>egress-modeling</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.google.ortools</groupId>
      <artifactId>ortools-java</artifactId>
      <version>9.15.6755</version>
    </dependency>
    <dependency>
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna</artifactId>
      <version>5.18.1</version>
    </dependency>
  </dependencies>
</project>
