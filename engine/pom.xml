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

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>single-precision-twins</id>
            <phase>generate-sources</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>java</executable>
              <arguments>
                <argument>-cp</argument>
                <argument>../fft/target/generator-classes</argument>
                <argument>spfc.fft.generator.Twins</argument>
                <argument>target/generated-sources/twins</argument>
                <argument>spfc/engine</argument>
                <argument>../fft/src/main/java</argument>
                <argument>src/main/java</argument>
              </arguments>
              <sourceRoot>${project.build.directory}/generated-sources/twins</sourceRoot>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>default-test</id>
            <configuration>
              <excludes>**/BoxingTest.java</excludes>
              <argLine>${quick.tests}</argLine>
              <forkCount>2</forkCount>
            </configuration>
          </execution>
          <execution>
            <id>embedded</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <includes>**/BoxingTest.java</includes>
              <argLine>${embedded}</argLine>
            </configuration>
          </execution>
          <!-- The layout depends on the vector width, so the tests that see it run at the others too. -->
          <execution>
            <id>avx2</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <includes>**/BoxingTest.java,**/EnergyTest.java,**/ReleasedFormatsTest.java</includes>
              <argLine>${embedded} -XX:UseAVX=2</argLine>
            </configuration>
          </execution>
          <execution>
            <id>two-lanes</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <includes>**/EnergyTest.java,**/ReleasedFormatsTest.java</includes>
              <argLine>${vector.module} -Dspfc.lanes=2</argLine>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
