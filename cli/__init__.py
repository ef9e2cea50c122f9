"""The commands and the browser page."""

import os

from scales.wording import add_catalogues

add_catalogues(__file__)

# The arrays are small, so numpy's threads would only cost time at the start, and fight over a class's cores.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
