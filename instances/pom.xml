<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.egress</groupId>
    <artifactId>egress</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>egress-instances</artifactId>
  <description>What each problem is: instance, plan, checker and generator.</description>

  <dependencies>
    <dependency>
      <groupId>dev.egress</groupId>
      <artifactId>egress-networks</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-csv</artifactId>
    </dependency>
  </dependencies>
</project>
