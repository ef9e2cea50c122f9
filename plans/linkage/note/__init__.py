"""What the note says of a linkage, section by section."""
