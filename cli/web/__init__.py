"""The browser page: a thin layer of routes over the same functions that the commands call."""
