<?xml version="1.0" encoding="UTF-8"?>
<!-- The licences and notices of the bundled libraries, for the jar and the archives. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>licenses</id>
  <formats>
    <format>dir</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <!-- The licence of those libraries whose jars carry none. -->
  <files>
    <file>
      <source>../LICENSE</source>
      <destName>Apache-2.0.txt</destName>
    </file>
  </files>
  <dependencySets>
    <dependencySet>
      <useProjectArtifact>false</useProjectArtifact>
      <excludes>
        <exclude>spfc:*</exclude>
      </excludes>
      <outputDirectory>${artifact.artifactId}</outputDirectory>
      <unpack>true</unpack>
      <unpackOptions>
        <includes>
          <include>**/*LICENSE*</include>
          <include>**/*NOTICE*</include>
        </includes>
      </unpackOptions>
    </dependencySet>
  </dependencySets>
</assembly>
