@echo off
rem Runs celltwin from the folder that it was unpacked in. It writes nothing there.
setlocal

set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME:"=%\bin\java"
set "JARS=%~dp0..\lib\*"
if defined CELLTWIN_CLASSPATH set "JARS=%JARS%;%CELLTWIN_CLASSPATH%"

if defined JAVA_HOME if exist "%JAVA%.exe" goto run
if not defined JAVA_HOME where /q java && goto run
echo celltwin: Java was not found. Install Java 17 or newer, and put it on the PATH or set JAVA_HOME. 1>&2
exit /b 1

:run
"%JAVA%" "@%~dp0jvm.options" %JAVA_OPTS% -cp "%JARS%" io.celltwin.cli.internal.Main %*
exit /b %ERRORLEVEL%
