"""Drawings for a screen: without paper, margins or a check bar."""
