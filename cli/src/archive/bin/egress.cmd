@echo off
rem Runs Egress from an unpacked archive.
rem EGRESS_JAVA_OPTS holds options for the JVM, such as -Xmx8g.
setlocal DisableDelayedExpansion

set "JAVA=java.exe"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
if defined JAVA_HOME (if not exist "%JAVA%" goto withoutJava) else (where java.exe >nul 2>&1 || goto withoutJava)

"%JAVA%" -Xlog:disable -Xlog:all=error:stderr --enable-native-access=ALL-UNNAMED ^
  -XX:+IgnoreUnrecognizedVMOptions --sun-misc-unsafe-memory-access=allow ^
  %EGRESS_JAVA_OPTS% -cp "%~dp0..\lib\*" dev.egress.cli.Main %*
exit /b %ERRORLEVEL%

:withoutJava
echo egress: Java 17 or newer is needed, but "%JAVA%" was not found 1>&2
exit /b 1
