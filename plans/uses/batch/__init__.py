"""A whole class at once: its list, each student's folder, and the teacher's key."""
