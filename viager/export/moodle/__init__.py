"""Writes an issued set as questions that Moodle imports."""
