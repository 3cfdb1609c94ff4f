"""The migrations, one file for each revision, named like 0001_what_it_does.py."""
