"""The kinds of Assur group and of input link, and the structural analysis that finds them in a task."""
