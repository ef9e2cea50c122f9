"""A cross-section made of simple parts, as beams and sections both have it."""
