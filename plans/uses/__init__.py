"""The jobs that kulman does. Each serves any subject, and is called through its package's own names."""
