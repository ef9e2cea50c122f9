"""A whole class at once: its list, each student's folder, and the teacher's key."""

from plans.uses.batch.folder import PARTS, RECORDS, ClassOrder, Done, other_folders
from plans.uses.batch.key import KEY, answer_key
from plans.uses.batch.pool import MOST_JOBS, cores, make_all
from plans.uses.batch.roster import Roster, read_roster

__all__ = [
    "KEY",
    "MOST_JOBS",
    "PARTS",
    "RECORDS",
    "ClassOrder",
    "Done",
    "Roster",
    "answer_key",
    "cores",
    "make_all",
    "other_folders",
    "read_roster",
]
