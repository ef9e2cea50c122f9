"""What a user takes away: files of drawings and tables, and text for the terminal."""
