"""The migrations that Alembic runs to bring an older database up to date."""
