"""The teacher of scale selection: candidates, verdicts, the ladder and exercise sheets."""
