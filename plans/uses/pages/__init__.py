"""Single pages: drawings, worksheets, booklets, and graphs of a user's table."""
