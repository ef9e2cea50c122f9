"""The subject of planar linkages: structure, plans, diagrams and forces."""
