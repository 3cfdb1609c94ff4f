"""The contents of the Reference page: formulas, life tables, Chuard's tables and the errors in the course's sources."""
