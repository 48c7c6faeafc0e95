<?xml version="1.0" encoding="UTF-8"?>
<!-- Builds the generated library together with the app, so that nothing has to be installed first. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>koru</groupId>
  <artifactId>core</artifactId>
  <version>1.0-SNAPSHOT</version>
  <packaging>pom</packaging>

  <modules>
    <module>../generated/native/kotlin</module>
    <module>app</module>
  </modules>
</project>
