"""Notation, sentences, steps, mistakes and tables that the exercises of several topics use."""
