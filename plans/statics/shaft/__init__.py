"""A shaft in torsion."""
