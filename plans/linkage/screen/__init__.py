"""A linkage on the browser page."""
