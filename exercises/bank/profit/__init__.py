"""Exercises on a year's profit, on asset shares and on surrender."""
