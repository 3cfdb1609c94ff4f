"""What is remembered of a visitor with no account: the progress page and the mock exam."""
