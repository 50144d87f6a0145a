@echo off
rem run          opens the application on an example
rem run test     runs the tests
rem run build    builds the installer in dist
rem run ARGS     passes the arguments to berthplanner
setlocal
set "ROOT=%~dp0."
set "VENV=%~dp0.venv"
set "BERTHPLANNER_COMMAND=.\run"
set "IS_RECENT=import sys; sys.exit(sys.version_info < (3, 11))"

if exist "%VENV%\Scripts\python.exe" goto install
set "BASE=py -3"
%BASE% -c "%IS_RECENT%" 2>nul || set "BASE=python"
%BASE% -c "%IS_RECENT%" 2>nul || (
    echo Berth Planner needs Python 3.11 or later. Install it from python.org. 1>&2
    exit /b 2
)
echo Making the environment in .venv; this happens once. 1>&2
%BASE% -m venv "%VENV%" || exit /b 2

:install
fc /b "%ROOT%\pyproject.toml" "%VENV%\installed.toml" >nul 2>nul && goto start
echo Installing the Python packages. 1>&2
pushd "%ROOT%"
"%VENV%\Scripts\python.exe" -m pip install --quiet --disable-pip-version-check --editable ".[test,installer]" || exit /b 2
popd
copy /y "%ROOT%\pyproject.toml" "%VENV%\installed.toml" >nul

:start
if "%~1"=="test" goto test
if "%~1"=="build" goto build
if "%~1"=="" goto example
"%VENV%\Scripts\berthplanner.exe" %*
exit /b %errorlevel%

:example
"%VENV%\Scripts\berthplanner.exe" open --example container
exit /b %errorlevel%

:build
"%VENV%\Scripts\python.exe" "%ROOT%\installer\build.py" %2
exit /b %errorlevel%

:test
cd /d "%ROOT%"
if not "%~2"=="" goto chosen_tests
set "BERTHPLANNER_BOUNDS_CHECKS=1"
"%VENV%\Scripts\berthplanner.exe" compile || exit /b 1
"%VENV%\Scripts\python.exe" -m pytest --numprocesses auto --maxprocesses 4 --quiet
exit /b %errorlevel%

:chosen_tests
"%VENV%\Scripts\python.exe" -m pytest %2 %3 %4 %5 %6 %7 %8 %9
exit /b %errorlevel%
