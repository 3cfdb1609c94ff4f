"""The pages of a course: see docs/running-a-course.md. Every page imports this package, so it imports nothing."""
