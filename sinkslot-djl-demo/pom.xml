<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.sinkslot</groupId>
    <artifactId>sinkslot-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>sinkslot-djl-demo</artifactId>
  <description>The example and the benchmark that need DJL and PyTorch</description>

  <dependencies>
    <dependency>
      <groupId>io.sinkslot</groupId>
      <artifactId>sinkslot-djl</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.sinkslot</groupId>
      <artifactId>sinkslot-djl-cpu</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
    </dependency>
    <dependency>
      <groupId>io.sinkslot</groupId>
      <artifactId>sinkslot-io</artifactId>
    </dependency>
    <!-- It starts the benchmark, and so is on the class path then. -->
    <dependency>
      <groupId>io.sinkslot</groupId>
      <artifactId>sinkslot-bench</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
