"""What rods and shafts share: loads along a bar, its spans, and diagrams laid off under its scheme."""
