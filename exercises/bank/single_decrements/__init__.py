"""Exercises on the single-decrement tables that go with a multiple-decrement table."""
