"""The commands and the browser page."""

import atexit
import gc
import os

from scales.wording import add_catalogues

add_catalogues(__file__)

# The arrays are small, so numpy's threads would only cost time at the start, and fight over a class's cores.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# A drawing is many small objects with few cycles, so the collector need not look so often.
gc.set_threshold(100_000, 10, 10)
atexit.register(gc.freeze)  # nor look through them all once more at the exit
