"""Machine parts: drives, welded joints and threaded joints. Each folder is one subject."""
