"""The drawings, made from the records of the constructions."""
