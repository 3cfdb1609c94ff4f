"""Turns a multi-state contract that a visitor types into its premium, equations and curves, for the Explorer page."""
