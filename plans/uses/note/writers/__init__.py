"""The note as a Word file and as a web page."""
