"""Marking a student's readings."""
