"""A linkage built through the page's route, as the page would build it. Places are in mm."""

import cmath

import samples
from cli.web.app import create_app
from tests.kit.tasks import task_of

_CLIENT = create_app().test_client()


class RefusedError(Exception):
    """The builder's reason for not making an edit."""


class Bench:
    """The text, the scene and the parts after each edit. A refused edit changes none of them."""

    def __init__(self, text="", start="crank", **job):
        self.text, self.job, self.scene = text, job, None
        self.do(**({} if text else {"action": "start", "target": start}))

    @classmethod
    def of(cls, sample, **job):
        return cls(samples.text(sample), **job)

    def ask(self, **edit):
        stand = {"coordinate": self.scene["coordinates"][self.scene["rest"]]} if self.scene else {}
        response = _CLIENT.post("/api/build", json={"text": self.text, **self.job, **stand, **edit})
        if response.status_code == 400:
            raise RefusedError(response.json["error"])
        assert response.status_code == 200
        return response.json

    def do(self, action="", target="", value="", **more):
        answer = self.ask(action=action, target=target, value=value, **more)
        self.text, self.scene, self.parts, self.notes = (
            answer[k] for k in ("text", "scene", "parts", "notes")
        )
        self.job.pop("settings", None)
        return self

    def pick(self, what):
        """A point's name, a place on empty paper, or (part, place)."""
        if isinstance(what, str):
            what = f"point:{what}", self.places[what]
        part, place = what if isinstance(what, tuple) else ("", complex(what))
        return {"part": part, "x": place.real, "y": place.imag}

    def add(self, kind, *picks):
        return self.do("add", kind, picks=list(map(self.pick, picks)))

    def move(self, part, place):
        return self.do("move", part if ":" in part else f"point:{part}", picks=[self.pick(place)])

    @property
    def places(self):
        """Where the scene has each point."""
        poses = {link["number"]: link["poses"] for link in self.scene["links"]}
        found = {}
        for point in self.scene["points"]:
            x, y, angle = poses[point["link"]][self.scene["rest"] if point["link"] else 0]
            found[point["name"]] = complex(x, y) + complex(*point["at"]) * cmath.rect(1, angle)
        return found

    @property
    def task(self):
        return task_of(self.text)
