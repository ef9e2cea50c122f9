"""Limits on a task, each well above real use. docs/task-file.md lists them."""

FILE_BYTES = 256 * 1024
LINKS = 101
POINTS_ON_LINK = 30
POINTS = 400
NAMES = 500  # in [given] and [variants] together
NAME_LENGTH = 24
TEXT_LENGTH = 300
EXPRESSION_LENGTH = 300
EXPRESSION_DEPTH = 30
NESTING = 20  # of tables and lists
PAPER_LENGTH = (1, 5000)  # mm, of a base segment or a pole distance
POSITIONS = 720  # in one turn
STUDIED = 72  # positions that get plans in one run
LOADS = 100
DIAGRAM_VALUES = 1000
LARGEST = 1e12  # the size of any number
SMALLEST = 1e-9  # of a number that must be positive
FORMAT = 1  # the newest format of a task file that this release reads
