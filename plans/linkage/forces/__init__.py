"""Kinetostatics: loads, each group's equilibrium, the input link, and Zhukovsky's lever."""
