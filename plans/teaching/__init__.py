"""Pages to learn from: worksheets, and constructions step by step."""
