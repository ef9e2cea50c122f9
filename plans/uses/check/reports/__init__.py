"""What a student and a teacher are told: text, JSON, overlays and a class's summary."""
