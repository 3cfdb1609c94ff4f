"""The database behind study history and courses, on SQLite or PostgreSQL: see docs/storage.md."""

from viager.store.clock import Clock, system_clock
from viager.store.database import Database, study_database
from viager.store.errors import DatabaseUnavailable, NewerData
