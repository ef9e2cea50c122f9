"""Checking a student's readings against the construction, and naming the mistake."""
