"""From typed text to verdicts and marks."""
