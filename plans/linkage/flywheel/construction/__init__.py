"""On the board: from the velocity plans of the cycle to the size of the wheel."""
