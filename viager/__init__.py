"""The application: command line, web pages, sets, exports and storage."""

__all__: list[str] = []
