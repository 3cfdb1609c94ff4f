"""Works out what the symbols in an answer stand for: see docs/typing-answers.md."""
