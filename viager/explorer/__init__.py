"""The explorer: a multi-state contract as a visitor types it, and all that the general solver says of it."""
