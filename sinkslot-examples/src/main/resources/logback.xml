<configuration>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>sinkslot: %msg%n</pattern>
    </encoder>
  </appender>
  <logger name="io.jhdf" level="error"/>
  <root level="${sinkslot.log:-warn}">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
