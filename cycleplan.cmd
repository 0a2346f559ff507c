@echo off
rem Runs cycleplan from a checkout, and first builds it if the jar is missing or stale.
setlocal
set "ROOT=%~dp0"
set "JAR=%ROOT%target\cycleplan.jar"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"

if not exist "%JAR%" goto build
powershell -NoProfile -Command "$built = (Get-Item -LiteralPath $env:JAR).LastWriteTime; $sources = @(Get-Item -LiteralPath ($env:ROOT + 'pom.xml')) + @(Get-ChildItem -Recurse -LiteralPath ($env:ROOT + 'src\main')); if ($sources | Where-Object { $_.LastWriteTime -gt $built }) { exit 1 }"
if not errorlevel 1 goto run

:build
echo Building cycleplan. This happens once. 1>&2
pushd "%ROOT%"
call mvn --batch-mode --quiet -Dquick -Dmaven.test.skip package 1>&2
set "BUILD_STATUS=%ERRORLEVEL%"
popd
if not "%BUILD_STATUS%"=="0" (
  echo Error: The build failed. It needs Java 17 or later, and Maven. 1>&2
  exit /b 1
)

:run
rem The output is UTF-8, so the console is set to that meanwhile.
for /f "tokens=2 delims=:." %%p in ('chcp') do set "CODE_PAGE=%%p"
chcp 65001 >nul <nul
set "HEAP=-Xmx700m"
if defined JAVA_OPTS set "HEAP="
"%JAVA%" %HEAP% -XX:+UseSerialGC %JAVA_OPTS% -jar "%JAR%" %*
set "STATUS=%ERRORLEVEL%"
chcp %CODE_PAGE% >nul <nul
exit /b %STATUS%
