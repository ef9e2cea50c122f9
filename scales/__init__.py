"""Units, scale coefficients, the round series, paper formats, and how numbers and words are printed."""
