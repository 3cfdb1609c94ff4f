"""The pages of a course. See docs/running-a-course.md."""
