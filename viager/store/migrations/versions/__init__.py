"""One file a revision, named 0001_what_it_does.py."""
