"""A statically determinate beam: its reactions and diagrams by a force polygon and a funicular polygon."""
