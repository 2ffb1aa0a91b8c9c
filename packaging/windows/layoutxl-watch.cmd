@echo off
rem Drop a plan or a folder on this file. Keep it beside layoutxl.exe.
"%~dp0layoutxl.exe" watch %*
pause
