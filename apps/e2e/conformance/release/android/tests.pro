# What JUnit finds by reflection.
-keep class *Test { @org.junit.jupiter.api.* <methods>; <init>(); }
-keepattributes RuntimeVisibleAnnotations

# Android has these, and the JDK does not.
-dontwarn android.**
