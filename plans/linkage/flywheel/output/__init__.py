"""What the uses get of a flywheel: drawings, a sheet, results, a section of the note, and marks."""
