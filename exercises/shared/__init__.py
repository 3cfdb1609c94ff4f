"""Notation, sentences, mistakes and tables that several exercises use."""
