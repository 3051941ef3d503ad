<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.egress</groupId>
    <artifactId>egress</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>egress-decomposition</artifactId>
  <description>Solvers made of solvers, for any model on any backend.</description>

  <dependencies>
    <dependency>
      <groupId>dev.egress</groupId>
      <artifactId>egress-modeling</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-core</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.egress</groupId>
      <artifactId>egress-solvers</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
