"""Runs the migrations for Alembic, on the connection and in the transaction that `upgrade.upgrade` provides."""

from alembic import context

from viager.store.schema import metadata

# Constraints and indexes are named by the convention of `metadata`.
context.configure(connection=context.config.attributes["connection"], target_metadata=metadata, transactional_ddl=True)
context.run_migrations()
