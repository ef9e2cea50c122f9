"""A stepped rod in tension and compression."""
