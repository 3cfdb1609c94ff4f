"""Writes an issued set as a quiz that Canvas imports."""
