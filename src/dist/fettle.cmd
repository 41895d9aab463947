@echo off
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -version >nul 2>&1
if errorlevel 1 (
  echo fettle: Java was not found. Install version 17 or newer, or set JAVA_HOME. 1>&2
  exit /b 2
)
rem Java refuses two collectors, so Fettle's is left out if the user's options name another.
set "HEAP=-XX:+UseSerialGC -Xmn64m -XX:MaxTenuringThreshold=1"
if not defined JAVA_TOOL_OPTIONS if not defined JDK_JAVA_OPTIONS if not defined _JAVA_OPTIONS if not defined FETTLE_JAVA_OPTIONS goto run
"%JAVA%" %HEAP% %FETTLE_JAVA_OPTIONS% -version >nul 2>&1
if errorlevel 1 set "HEAP="
:run
"%JAVA%" %HEAP% %FETTLE_JAVA_OPTIONS% -jar "%~dp0lib\fettle.jar" %*
exit /b %errorlevel%
