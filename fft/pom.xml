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

  <properties>
    <generator.classes>${project.build.directory}/generator-classes</generator.classes>
    <generated.kernels>${project.build.directory}/generated-sources/kernels</generated.kernels>
  </properties>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>compile-generator</id>
            <phase>initialize</phase>
            <goals>
              <goal>compile</goal>
            </goals>
            <configuration>
              <compileSourceRoots>
                <root>${project.basedir}/src/generator/java</root>
              </compileSourceRoots>
              <outputDirectory>${generator.classes}</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>unroll-butterflies</id>
            <phase>generate-sources</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>java</executable>
              <arguments>
                <argument>-cp</argument>
                <argument>${generator.classes}</argument>
                <argument>spfc.fft.generator.Generator</argument>
                <argument>${generated.kernels}</argument>
              </arguments>
              <sourceRoot>${generated.kernels}</sourceRoot>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>eight-lanes-unfused</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <includes>**/AccuracyTest.java</includes>
              <argLine>${vector.module} -Dspfc.lanes=8 -XX:-UseFMA -Dspfc.unfused=true</argLine>
            </configuration>
          </execution>
          <execution>
            <id>four-lanes</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <includes>**/AccuracyTest.java</includes>
              <argLine>${vector.module} -Dspfc.lanes=4 -XX:MaxVectorSize=32</argLine>
            </configuration>
          </execution>
          <execution>
            <id>two-lanes-unfused</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <includes>**/AccuracyTest.java</includes>
              <argLine>${vector.module} -Dspfc.lanes=2 -XX:MaxVectorSize=16 -XX:-UseFMA -Dspfc.unfused=true</argLine>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
