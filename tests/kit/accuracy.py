"""A state's errors and warnings, judged from what `solve --json` prints in English."""

RATES = {"velocity": "omega", "acceleration": "epsilon"}


def _share(pairs):
    """The worst error in per cent of the largest exact value; 0 if every exact value is zero."""
    largest = max(abs(exact) for _, exact in pairs)
    return 100 * max(abs(drawn - exact) for drawn, exact in pairs) / largest if largest > 1e-7 else 0.0


def plan_errors(drawn, exact):
    """By plan: the error of its worst vector, ω or ε, in per cent of the largest value of that kind."""
    errors = {}
    for kind, rate in RATES.items():
        vectors = [[complex(*s["points"][name][kind]) for s in (drawn, exact)] for name in exact["points"]]
        rates = [[s["links"][link][rate] for s in (drawn, exact)] for link in exact["links"]]
        errors[kind] = max(_share(vectors), _share(rates))
    forces = [
        [complex(*s["reactions"][pair]["force"]) for s in (drawn, exact)] for pair in exact["reactions"]
    ]
    if any(force for _, force in forces):
        errors["force"] = _share(forces)
    return errors


def warned_plans(state):
    """The kinds of plan that a state's warnings say are far off."""
    poor = [w["text"] for w in state["warnings"] if w["code"] in ("shallow-crossing", "coarse-scale")]
    return {text.split()[1] for text in poor}
