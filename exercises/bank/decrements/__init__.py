"""Exercises on a group that its members leave for several causes."""
