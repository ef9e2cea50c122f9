"""Blank forms, and readings as they come from files and from the terminal."""
