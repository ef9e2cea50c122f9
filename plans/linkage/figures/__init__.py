"""The records of the constructions, inked."""
