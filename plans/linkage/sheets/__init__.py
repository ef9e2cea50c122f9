"""What stands on a linkage's framed sheets."""
