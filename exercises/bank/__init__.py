"""The built-in exercises: a folder for each topic, a file for each exercise, and helpers named with a leading `_`."""
