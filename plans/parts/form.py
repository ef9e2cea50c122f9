"""What the forms of welded and threaded joints share."""

from plans.base.protocol.form import Number, Switch, Way


def strength(*factors: Number) -> Switch:
    """The allowable stress: stated, or worked out from the yield stress with these factors."""
    stated, yielding = (
        Number("allowable", "calculation.allowable", "MPa"),
        Number("yield", "calculation.yield", "MPa"),
    )
    return Switch(
        "",
        "entry.strength",
        [
            Way("allowable", "entry.by_allowable", [stated], {"allowable": "100 MPa"}),
            Way("yield", "entry.by_yield", [yielding, *factors], {"yield": "240 MPa"}, lambda _: True),
        ],
    )
