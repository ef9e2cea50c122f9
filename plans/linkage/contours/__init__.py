"""The method of closed vector contours: a linkage's motion from equations, as a check on its plans."""
