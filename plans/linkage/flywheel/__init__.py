"""The flywheel of a machine whose crank turns, by Wittenbauer's diagram."""
