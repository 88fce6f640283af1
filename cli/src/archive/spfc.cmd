@echo off
rem Starts spfc on a JDK 25 or newer.
rem   SPFC_JAVA_HOME     the JDK to use, instead of searching for one
rem   SPFC_JAVA_OPTIONS  further options for the JVM, separated by spaces
setlocal DisableDelayedExpansion
set "spfc_home=%~dp0.."
set "spfc_jdk="

if defined SPFC_JAVA_HOME goto chosen
call :accept "%spfc_home%\runtime"
if defined JAVA_HOME call :accept "%JAVA_HOME%"
for %%J in (java.exe) do if not "%%~$PATH:J"=="" call :accept "%%~dp$PATH:J.."
for %%V in ("Eclipse Adoptium" Java Microsoft Zulu "Amazon Corretto") do (
  for /d %%J in ("%ProgramFiles%\%%~V\*") do call :accept "%%~J"
)
for /d %%J in ("%USERPROFILE%\.jdks\*") do call :accept "%%~J"
if defined spfc_jdk goto run
>&2 echo spfc: found no JDK 25 or newer. Install one, such as Eclipse Temurin 25 from https://adoptium.net.
>&2 echo If it is in an unusual place, set JAVA_HOME to its directory.
exit /b 1

:chosen
call :accept "%SPFC_JAVA_HOME%"
if defined spfc_jdk goto run
>&2 echo spfc: SPFC_JAVA_HOME is not a JDK 25 or newer. Correct or unset it.
exit /b 1

:run
rem The JVM reads these two after our options, and refuses a second collector.
set "spfc_collector="
set | findstr /b /i "SPFC_JAVA_OPTIONS= _JAVA_OPTIONS=" | findstr "+UseG1GC +UseParallelGC +UseShenandoahGC +UseZGC" >nul && set "spfc_collector=-XX:-UseSerialGC"
rem Our young generation would leave a heap of under 60 MiB no room for anything else.
set "spfc_young="
set | findstr /b /i "JAVA_TOOL_OPTIONS= JDK_JAVA_OPTIONS= SPFC_JAVA_OPTIONS= _JAVA_OPTIONS=" | findstr /r "Xmx[1-9][mM] Xmx[1-5][0-9][mM]" >nul && set "spfc_young=-Xmn2m"
set spfc_options="@%spfc_home%\lib\jvm.options" %spfc_collector% %spfc_young%
call :check_user_options
call :accepts_tuning || call :drop_tuning
"%spfc_jdk%\bin\java.exe" %spfc_options% %SPFC_JAVA_OPTIONS% -cp "%spfc_home%\lib\spfc.jar" spfc.cli.Main %*
exit /b %ERRORLEVEL%

rem Our options make the JVM pass over any that it does not know, so the user's are tried by themselves.
:check_user_options
"%spfc_jdk%\bin\java.exe" %SPFC_JAVA_OPTIONS% -Xinternalversion 2>&1 | findstr /b "Unrecognized Missing Unexpected" 1>&2
exit /b

rem Whether the JVM accepts the file of options. JDK 25 is known to, and is spared the trial.
:accepts_tuning
if "%spfc_version:~0,2%"=="25" exit /b 0
setlocal
for %%V in (JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS) do set "%%V="
"%spfc_jdk%\bin\java.exe" "@%spfc_home%\lib\jvm.options" -version >nul 2>&1
exit /b %ERRORLEVEL%

:drop_tuning
>&2 echo warning: this JDK refuses spfc's tuning options, so spfc runs without them, and slower
set "spfc_options="
for /f "delims=" %%O in ('findstr /r "^--add ^--enable ^-D" "%spfc_home%\lib\jvm.options"') do call set "spfc_options=%%spfc_options%% %%O"
exit /b

rem Sets spfc_jdk to the argument, if that is the first JDK 25 or newer.
:accept
if defined spfc_jdk exit /b
if not exist "%~1\bin\javac.exe" exit /b
if not exist "%~1\release" exit /b
set "spfc_version=0"
for /f "usebackq tokens=1,2 delims==" %%A in ("%~1\release") do if "%%A"=="JAVA_VERSION" set "spfc_version=%%~B"
for /f "delims=.-+" %%V in ("%spfc_version%") do if %%V geq 25 set "spfc_jdk=%~1"
exit /b
