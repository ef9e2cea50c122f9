"""Constructing: geometry, hands, the board and its record."""
