"""The explanatory note: one document, made from the records of the two sheets, and its two writers."""
