"""Exercises on multi-state models in continuous time."""
