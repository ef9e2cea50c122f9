"""Statics and strength of materials: beams, sections, rods and shafts. Each folder is one subject."""
