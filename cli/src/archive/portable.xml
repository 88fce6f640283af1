<?xml version="1.0" encoding="UTF-8"?>
<!-- For any machine with a JDK 25. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>portable</id>
  <formats>
    <format>tar.gz</format>
    <format>zip</format>
  </formats>
  <componentDescriptors>
    <componentDescriptor>src/archive/contents.xml</componentDescriptor>
  </componentDescriptors>
</assembly>
