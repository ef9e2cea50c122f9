"""Judging readings against the construction, and naming the mistake."""
