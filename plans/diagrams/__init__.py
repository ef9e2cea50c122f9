"""Diagrams: graphical differentiation and integration, of a mechanism's motion or of a user's table."""
