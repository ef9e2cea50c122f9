"""Each drawing of a linkage, with its caption, its tables and its worksheet."""
