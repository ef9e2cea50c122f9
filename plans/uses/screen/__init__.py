"""Drawings for a screen: without paper, margins or a check bar."""

from plans.uses.screen.views import drawing_view, frame_view, rich, sketch_view, task_view, text

__all__ = ["drawing_view", "frame_view", "rich", "sketch_view", "task_view", "text"]
