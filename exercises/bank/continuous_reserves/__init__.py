"""Exercises on the reserves of continuous policies, and on reserves between two premium dates."""
