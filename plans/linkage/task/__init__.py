"""A linkage's task file, and the one model of a mechanism."""
