<?xml version="1.0" encoding="UTF-8"?>
<!-- Runs ktlint on all Kotlin in the repository. Add -Dktlint.options=-F to mend what it can. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>koru</groupId>
  <artifactId>ktlint</artifactId>
  <version>1.0-SNAPSHOT</version>
  <packaging>pom</packaging>

  <properties>
    <!-- Never empty: ktlint would take that for the whole folder, with its generated code. -->
    <ktlint.options>--relative</ktlint.options>
  </properties>

  <dependencies>
    <dependency>
      <groupId>com.pinterest.ktlint</groupId>
      <artifactId>ktlint-cli</artifactId>
      <version>1.8.0</version>
      <classifier>all</classifier>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <defaultGoal>exec:exec</defaultGoal>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.5.1</version>
        <configuration>
          <executable>${java.home}/bin/java</executable>
          <workingDirectory>${project.basedir}/../../..</workingDirectory>
          <commandlineArgs>
            -XX:TieredStopAtLevel=1 -classpath %classpath com.pinterest.ktlint.Main ${ktlint.options}
            packages/runtime-kotlin/src apps/e2e/conformance/kotlin/tests/src apps/e2e/conformance/kotlin/android/src
            apps/sample/kotlin/app/src apps/e2e/conformance/core/kotlin/app/src apps/e2e/conformance/live/kotlin/src
            tools/bench/kotlin/app/src tools/bench/network/kotlin tools/bench/data/kotlin/src
            tools/bench/states/kotlin/src tools/bench/updates/kotlin/src
            apps/sample/android/app/src apps/e2e/conformance/android-app
          </commandlineArgs>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
