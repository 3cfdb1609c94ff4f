"""Runs the migrations for Alembic, on the connection and in the transaction that `upgrade.upgrade` provides."""

from alembic import context

context.configure(connection=context.config.attributes["connection"], transactional_ddl=True)
context.run_migrations()
