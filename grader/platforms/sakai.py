"""Describes Sakai's gradebook, which is filled as an unknown platform's once its comments are set aside."""

from grader.platforms.description import Platform

PLATFORM = Platform(comment_prefixes=("*",))
