@echo off
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -version >nul 2>&1
if errorlevel 1 (
  echo fettle: Java was not found. Install version 17 or newer, or set JAVA_HOME. 1>&2
  exit /b 2
)
"%JAVA%" -XX:+UseSerialGC -Xmn64m -XX:MaxTenuringThreshold=1 %FETTLE_JAVA_OPTIONS% -jar "%~dp0lib\fettle.jar" %*
exit /b %errorlevel%
