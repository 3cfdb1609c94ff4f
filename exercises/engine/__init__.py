"""The machinery behind every exercise. Its public names are those of `exercises`."""
