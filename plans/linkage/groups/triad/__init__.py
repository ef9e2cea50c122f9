"""The Assur group of class III: a base link that is held by three leashes."""
