"""The application: command line, web pages, sets, exports and storage."""
