"""The parts of `place_labels`: obstacles, the places that a label could take, the choice, detail views."""
