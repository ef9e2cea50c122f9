"""Threaded joints: a loose, a tightened or a loaded bolt, checked or designed."""
