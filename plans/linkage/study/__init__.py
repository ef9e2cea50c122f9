"""A linkage worked through with one hand: its positions, its scales and its plans."""
