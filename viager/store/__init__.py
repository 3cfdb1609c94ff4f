"""Stores study histories and courses in a database, on SQLite or PostgreSQL. See docs/storage.md."""

from viager.store.clock import Clock, system_clock
from viager.store.database import Database, study_database
from viager.store.errors import DatabaseUnavailable, NewerData
