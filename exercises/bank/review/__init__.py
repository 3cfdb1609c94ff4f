"""Exercises that review insurances, annuities and select tables."""
