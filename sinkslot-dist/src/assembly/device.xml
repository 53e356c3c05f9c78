<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>device</id>
  <formats>
    <format>tar.gz</format>
    <format>zip</format>
  </formats>
  <componentDescriptors>
    <componentDescriptor>files.xml</componentDescriptor>
  </componentDescriptors>
  <fileSets>
    <fileSet>
      <directory>${project.basedir}/../tornado-config</directory>
      <outputDirectory>tornado-config</outputDirectory>
      <includes>
        <include>launch.sh</include>
        <include>*.args</include>
      </includes>
    </fileSet>
  </fileSets>
  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <excludes>
        <exclude>io.sinkslot:sinkslot-tornado</exclude>
      </excludes>
    </dependencySet>
    <!-- Apart from the rest, because only JDK 25 can load it. -->
    <dependencySet>
      <outputDirectory>lib/device</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>io.sinkslot:sinkslot-tornado</include>
      </includes>
    </dependencySet>
  </dependencySets>
</assembly>
