@echo off
rem Runs the installed SinkSLOT on Windows, on the CPU.
setlocal

set "SINKSLOT_JAVA=java"
if defined JAVA_HOME if exist "%JAVA_HOME%\bin\java.exe" set "SINKSLOT_JAVA=%JAVA_HOME%\bin\java.exe"
if not "%SINKSLOT_JAVA%"=="java" goto run
where java >nul 2>nul
if not errorlevel 1 goto run
echo sinkslot: no JDK 17 or newer was found. Install one, or point JAVA_HOME at it. 1>&2
exit /b 1

:run
"%SINKSLOT_JAVA%" --add-modules jdk.incubator.vector -Dsun.misc.unsafe.memory.access=allow -Djava.awt.headless=true -XX:MaxRAMPercentage=75 -Xlog:disable -Xlog:all=warning:stderr %JAVA_OPTS% -cp "%~dp0..\lib\*" io.sinkslot.cli.Main %*
exit /b %ERRORLEVEL%
