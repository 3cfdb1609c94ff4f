from tests.postgres import clock, database, engine, url  # noqa: F401
