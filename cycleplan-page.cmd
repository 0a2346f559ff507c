@echo off
rem Opens the page on a double click, or with a workbook that is dropped onto this file.
call "%~dp0cycleplan.cmd" serve %* || pause
