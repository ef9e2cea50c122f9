"""A linkage's results as JSON, as text and as tables."""
