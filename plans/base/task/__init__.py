"""What all task files share: their syntax, named numbers, units and expressions."""
