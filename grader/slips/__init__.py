"""Explains a wrong answer that no author named, by one change to the recorded solution: see docs/grading-rules.md.

`search` loads NumPy, so it is imported on use.
"""
