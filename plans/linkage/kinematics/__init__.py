"""Structure, positions, velocities and accelerations."""
