<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.egress</groupId>
    <artifactId>egress</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>egress-models</artifactId>
  <description>How each problem is solved: formulations, algorithms and plug-ins.</description>

  <dependencies>
    <dependency>
      <groupId>dev.egress</groupId>
      <artifactId>egress-decomposition</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.egress</groupId>
      <artifactId>egress-plugin</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.egress</groupId>
      <artifactId>egress-networks</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.egress</groupId>
      <artifactId>egress-instances</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.egress</groupId>
      <artifactId>egress-solvers</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
