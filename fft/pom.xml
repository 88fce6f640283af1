<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>spfc</groupId>
    <artifactId>spfc-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>spfc-fft</artifactId>
  <description>A SIMD split-radix FFT for every length, tuned for odd ones.</description>

</project>
