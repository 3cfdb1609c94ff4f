"""The `viager` command."""

from viager.cli.application import main

__all__ = ["main"]
