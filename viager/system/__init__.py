"""What Viager asks of the operating system: other processes, and files written safely."""
