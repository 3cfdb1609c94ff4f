"""What the reference page holds: formulas, life tables, Chuard's tables and the errors in the sources."""
