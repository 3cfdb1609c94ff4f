"""Exercises on gross premiums, gross reserves and modified reserves."""
