<?xml version="1.0" encoding="UTF-8"?>
<!-- differential.spec.ts generates the library, and puts the program beside its fakes. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>koru</groupId>
  <artifactId>differential</artifactId>
  <version>1.0-SNAPSHOT</version>
  <packaging>pom</packaging>

  <modules>
    <module>generated/out/kotlin</module>
    <module>generated/out/kotlin/testing</module>
    <module>runner</module>
  </modules>
</project>
