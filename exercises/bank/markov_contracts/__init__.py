"""Exercises on the general Markov contract of Consael and Sonnenschein."""
