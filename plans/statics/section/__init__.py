"""A cross-section: its centroid by two funicular polygons, and its principal axes by Mohr's circle."""
