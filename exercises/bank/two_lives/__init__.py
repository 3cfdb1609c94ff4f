"""Exercises on insurances and annuities that depend on two lives."""
