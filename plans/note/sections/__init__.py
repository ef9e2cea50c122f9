"""What the note says, section by section."""
