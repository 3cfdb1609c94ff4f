"""Describes the workbook of responses that Microsoft Forms writes."""

from grader.platforms.description import Platform

PLATFORM = Platform(
    bookkeeping=("start time|heure de debut|last modified time|heure de la derniere modification|quiz feedback",),
    numbered_beside=("start time", "heure de debut"),
)
