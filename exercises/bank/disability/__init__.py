"""Exercises on Chuard's yearly models of active and disabled lives."""
