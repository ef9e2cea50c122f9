"""Around the checker: forms, readings from files and the terminal, reports, overlays and summaries."""
