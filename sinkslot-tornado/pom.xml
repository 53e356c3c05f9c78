<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.sinkslot</groupId>
    <artifactId>sinkslot-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>sinkslot-tornado</artifactId>
  <description>SinkSLOT's stages as TornadoVM task graphs</description>

  <properties>
    <maven.compiler.release>25</maven.compiler.release>
    <!-- The back end that the tests execute on: opencl, ptx, cuda or metal. -->
    <device.backend>opencl</device.backend>
    <device.number>0</device.number>
    <!-- Tests with this tag start other processes or run long; .ci/checks/30-device.sh runs them. -->
    <device.excluded>slow</device.excluded>
    <tornado.config>${project.basedir}/../tornado-config</tornado.config>
    <!-- The SDK's template of JVM arguments names this property. -->
    <TORNADOVM_HOME>${env.TORNADOVM_HOME}</TORNADOVM_HOME>
    <!-- A small budget, so that tests can fill the device and would notice memory that is not released. -->
    <test.jvm.arguments>"@${project.build.directory}/sdk/tornado-argfile.template" "@${tornado.config}/common.args"
      "@${tornado.config}/${device.backend}.args" -Dtornado.device.memory=256MB -Xmx1g -XX:TieredStopAtLevel=1</test.jvm.arguments>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.sinkslot</groupId>
      <artifactId>sinkslot-core</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.beehive-lab</groupId>
      <artifactId>tornado-api</artifactId>
      <version>5.2.0-jdk25</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>io.sinkslot</groupId>
      <artifactId>sinkslot-core</artifactId>
      <type>test-jar</type>
    </dependency>
    <dependency>
      <groupId>ch.qos.logback</groupId>
      <artifactId>logback-classic</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-enforcer-plugin</artifactId>
        <version>3.7.0</version>
        <executions>
          <execution>
            <goals>
              <goal>enforce</goal>
            </goals>
            <configuration>
              <rules>
                <requireJavaVersion>
                  <version>25</version>
                  <message>sinkslot-tornado needs Maven to run on JDK 25. Set JAVA_HOME, or unset TORNADOVM_HOME to build without it.</message>
                </requireJavaVersion>
              </rules>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <executions>
          <execution>
            <id>sdk-arguments</id>
            <phase>generate-test-resources</phase>
            <goals>
              <goal>copy-resources</goal>
            </goals>
            <configuration>
              <outputDirectory>${project.build.directory}/sdk</outputDirectory>
              <resources>
                <resource>
                  <directory>${TORNADOVM_HOME}</directory>
                  <includes>
                    <include>tornado-argfile.template</include>
                  </includes>
                  <filtering>true</filtering>
                </resource>
              </resources>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <excludedGroups>${device.excluded}</excludedGroups>
          <systemPropertyVariables>
            <device.backend>${device.backend}</device.backend>
            <device.number>${device.number}</device.number>
            <device.config>${tornado.config}</device.config>
          </systemPropertyVariables>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
      </plugin>
      <plugin>
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <configuration>
          <java>
            <googleJavaFormat>
              <!-- The first version that runs on JDK 25. -->
              <version>1.30.0</version>
            </googleJavaFormat>
          </java>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>without-sdk</id>
      <activation>
        <property>
          <name>!env.TORNADOVM_HOME</name>
        </property>
      </activation>
      <properties>
        <skipTests>true</skipTests>
      </properties>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-antrun-plugin</artifactId>
            <version>3.2.0</version>
            <executions>
              <execution>
                <phase>test</phase>
                <goals>
                  <goal>run</goal>
                </goals>
                <configuration>
                  <target>
                    <echo level="warning">sinkslot-tornado is built but NOT tested: TORNADOVM_HOME is not set (see docs/gpu.md).</echo>
                  </target>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
