"""Exercises on Markov chains that change state once a year."""
