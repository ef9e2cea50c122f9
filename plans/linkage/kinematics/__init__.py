"""The mechanism, and the toolkits with which its parts construct positions, velocities and accelerations."""
