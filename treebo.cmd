@echo off
rem Runs TreeBO from any folder. In a checkout it first builds the jar if that is missing.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"

set "JAR=%~dp0treebo.jar"
if not exist "%~dp0pom.xml" goto run
set "JAR=%~dp0target\treebo.jar"
if exist "%JAR%" goto run
echo treebo: building "%JAR%" 1>&2
call mvn -q -B -Dmaven.test.skip=true -Dassembly.skipAssembly=true -f "%~dp0pom.xml" package 1>&2
if errorlevel 1 exit /b 1

:run
"%JAVA%" --add-modules=jdk.incubator.vector -Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0 ^
  -XX:CompileCommand=quiet ^
  "-XX:CompileCommand=CompileThresholdScaling,org.treebo.math.VectorLoops::*,0.05" ^
  "-XX:CompileCommand=dontinline,org.treebo.math.VectorLoops::*" ^
  -XX:FreqInlineSize=40 -XX:LoopOptsCount=5 -XX:LoopMaxUnroll=1 -XX:Tier4BackEdgeThreshold=2000000 ^
  -XX:+UseSerialGC %TREEBO_JAVA_OPTS% -jar "%JAR%" %*
exit /b %ERRORLEVEL%
