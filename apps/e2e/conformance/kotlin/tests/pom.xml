<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>koru</groupId>
  <artifactId>conformance-tests</artifactId>
  <version>1.0-SNAPSHOT</version>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <kotlin.version>2.4.21</kotlin.version>
    <kotlin.compiler.jvmTarget>11</kotlin.compiler.jvmTarget>
    <kotlin.compiler.daemon>false</kotlin.compiler.daemon>
    <!-- As on Android: a phone's heap, and its checks of native code. -->
    <argLine>-Xmx256m -Xcheck:jni -XX:+UseSerialGC</argLine>
    <test.sources>src/test/kotlin/endurance</test.sources>
    <tests>*Test</tests>
  </properties>

  <dependencies>
    <dependency>
      <groupId>conformance</groupId>
      <artifactId>conformance</artifactId>
      <version>1.0-SNAPSHOT</version>
    </dependency>
    <dependency>
      <groupId>org.jetbrains.kotlin</groupId>
      <artifactId>kotlin-test-junit5</artifactId>
      <version>${kotlin.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <testSourceDirectory>${test.sources}</testSourceDirectory>
    <plugins>
      <plugin>
        <groupId>org.jetbrains.kotlin</groupId>
        <artifactId>kotlin-maven-plugin</artifactId>
        <version>${kotlin.version}</version>
        <executions>
          <execution>
            <goals>
              <goal>test-compile</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.3.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.13.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.4</version>
        <configuration>
          <test>${tests}</test>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Without it, only what the long endurance runs need is built. -->
    <profile>
      <id>whole</id>
      <activation>
        <property>
          <name>!env.KORU_ENDURANCE</name>
        </property>
      </activation>
      <properties>
        <test.sources>src/test/kotlin</test.sources>
        <tests>*Test, !WrongValueTest#payloadLimit</tests>
      </properties>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <executions>
              <!-- This one test makes an array that is larger than that heap. -->
              <execution>
                <id>large-heap</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <test>WrongValueTest#payloadLimit</test>
                  <argLine>-Xmx1g -Xcheck:jni</argLine>
                  <reportNameSuffix>large-heap</reportNameSuffix>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
      <dependencies>
        <dependency>
          <groupId>conformance</groupId>
          <artifactId>conformance-testing</artifactId>
          <version>1.0-SNAPSHOT</version>
        </dependency>
        <dependency>
          <groupId>probes</groupId>
          <artifactId>probes</artifactId>
          <version>1.0-SNAPSHOT</version>
        </dependency>
        <dependency>
          <groupId>styles</groupId>
          <artifactId>styles-testing</artifactId>
          <version>1.0-SNAPSHOT</version>
        </dependency>
        <dependency>
          <groupId>corpus</groupId>
          <artifactId>corpus</artifactId>
          <version>1.0-SNAPSHOT</version>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
