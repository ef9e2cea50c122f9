"""Writing pages as files."""
