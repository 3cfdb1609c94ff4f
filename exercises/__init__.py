"""How an exercise is written, drawn and replayed, and the bank itself."""
