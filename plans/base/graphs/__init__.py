"""Graphs on the board: plotted, differentiated by chords or tangents, and integrated."""
