"""Indices in running text, where one cannot stand above another."""

from scales.notation import Level, runs


def upper_first(text: str) -> list[tuple[Level, str]]:
    """A text's runs, with each upper index moved next to its letter, before the lower one."""
    found = list(runs(text))
    for k in range(len(found) - 1):
        if (found[k][0], found[k + 1][0]) == ("sub", "sup"):
            found[k], found[k + 1] = found[k + 1], found[k]
    return found
