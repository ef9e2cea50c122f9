"""Laying figures out on paper."""
