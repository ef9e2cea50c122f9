"""What every subject and every use stands on: the protocol between them, users' files, and shared tools."""
