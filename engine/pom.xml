<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>spfc</groupId>
    <artifactId>spfc-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>spfc-engine</artifactId>
  <description>Energy-stable BDF2 time stepping and crystal analysis for phase field crystal models.</description>

  <dependencies>
    <dependency>
      <groupId>spfc</groupId>
      <artifactId>spfc-fft</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
