"""Inking: shapes, lettering, symbols and label placing, in mm with y up."""
