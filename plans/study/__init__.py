"""A task worked through with one hand: its scales, its states and the drawings that come of them."""
