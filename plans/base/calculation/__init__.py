"""What the subjects that are worked out by formulas share: the working, its study, and how it is told."""
