<?xml version="1.0" encoding="UTF-8"?>
<!-- run.mjs generates the library, and runs this. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>koru</groupId>
  <artifactId>bench-suite</artifactId>
  <version>1.0-SNAPSHOT</version>
  <packaging>pom</packaging>

  <modules>
    <module>generated/Bench/kotlin</module>
    <module>generated/SampleShared/kotlin</module>
    <module>generated/Board/kotlin</module>
    <module>app</module>
  </modules>
</project>
