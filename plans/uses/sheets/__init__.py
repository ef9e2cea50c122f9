"""The framed sheets of a coursework."""
