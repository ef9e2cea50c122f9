"""The two framed sheets of the coursework."""
