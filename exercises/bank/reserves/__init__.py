"""Exercises on the net reserves of policies with yearly premiums."""
