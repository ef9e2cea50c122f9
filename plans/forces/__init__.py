"""Kinetostatics: loads, each group's equilibrium, the crank, and Zhukovsky's lever."""
