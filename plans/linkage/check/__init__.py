"""What the checker needs of a linkage: the names of its items, and its usual mistakes."""
