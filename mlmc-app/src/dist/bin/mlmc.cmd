@echo off
rem Runs mlmc from the folder that holds bin and lib. JAVA_HOME and JAVA_OPTS are honoured.
setlocal
set "MLMC_JAVA=java"
if defined JAVA_HOME set "MLMC_JAVA=%JAVA_HOME%\bin\java"
"%MLMC_JAVA%" -Xlog:disable -Dguice_bytecode_gen_option=DISABLED "-Dmlmc.plugins=%~dp0..\plugins" %JAVA_OPTS% -cp "%~dp0..\lib\*" org.mlmc.app.Main %*
exit /b %ERRORLEVEL%
