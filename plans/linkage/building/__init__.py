"""Building a linkage on its drawing: each edit turns one task file into the next."""
