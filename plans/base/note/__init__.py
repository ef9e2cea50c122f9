"""The explanatory note as a document that subjects write into, apart from any file format."""
