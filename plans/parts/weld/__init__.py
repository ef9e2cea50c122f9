"""Welded joints: a butt weld or two flank welds, checked or designed."""
