<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>spfc</groupId>
    <artifactId>spfc-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>spfc-bench</artifactId>
  <description>Benchmarks, and comparisons with peers. Ships to no user.</description>

  <dependencies>
    <dependency>
      <groupId>spfc</groupId>
      <artifactId>spfc-engine</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
