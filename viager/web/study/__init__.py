"""The pages built on a visitor's study history: the Progress page and the mock exam."""
