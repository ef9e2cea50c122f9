"""All the plans of a position together, and what is drawn over the whole cycle."""
