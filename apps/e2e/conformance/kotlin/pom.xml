<?xml version="1.0" encoding="UTF-8"?>
<!-- kotlin.spec.ts generates the libraries, and runs this. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>koru</groupId>
  <artifactId>conformance-suite</artifactId>
  <version>1.0-SNAPSHOT</version>
  <packaging>pom</packaging>

  <modules>
    <module>generated/Conformance/kotlin</module>
    <module>generated/Second/kotlin</module>
    <module>tests</module>
  </modules>

  <profiles>
    <profile>
      <id>whole</id>
      <activation>
        <property>
          <name>!env.KORU_ENDURANCE</name>
        </property>
      </activation>
      <modules>
        <module>generated/Conformance/kotlin/testing</module>
        <module>generated/Probes/kotlin</module>
        <module>generated/Probes/kotlin/testing</module>
        <module>generated/Styles/kotlin</module>
        <module>generated/Styles/kotlin/testing</module>
        <module>generated/Corpus/kotlin</module>
        <module>generated/Corpus/kotlin/testing</module>
        <module>generated/Second/kotlin/testing</module>
        <module>android</module>
      </modules>
    </profile>
  </profiles>
</project>
