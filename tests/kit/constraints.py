"""An independent solver for a linkage with any input link. It knows no groups, and draws nothing.

Each link has three coordinates and each pair two equations. Newton's method gives the positions, the
equations' derivatives the motion, and Lagrange's multipliers the reactions.
"""

import numpy as np

_TINY = 1e-30  # an imaginary step, which differentiates without rounding error


class Constraints:
    """A task's linkage, which starts with its named points at `places` and its input at `coordinate`."""

    def __init__(self, task, pairs, places, coordinate):
        self.task, self.pairs = task, pairs  # the pairs as `solve --json` lists them
        self.rows = {link.number: 3 * k for k, link in enumerate(task.moving)}
        self.q, self.coordinate = self._fitted(places), coordinate
        self.move_to(coordinate)

    def _fitted(self, places):
        """A link with two points has its pose from them, and any other takes its guide's direction."""
        turns = {0: 0.0}
        for link in self.task.moving:
            (first, one), *_, (last, other) = [*link.points.items()] * 2
            if one != other:
                turns[link.number] = np.angle((places[last] - places[first]) / (other - one))
        for link in [link for link in self.task.moving if link.slides] * 2:
            guide = self.task.guides[link.slides]
            if guide.link in turns:
                turns.setdefault(link.number, turns[guide.link] + np.angle(guide.direction))
            if link.number in turns:
                turns.setdefault(guide.link, turns[link.number] - np.angle(guide.direction))
        q = []
        for link in self.task.moving:
            name, local = next(iter(link.points.items()))
            origin = places[name] - local * np.exp(1j * turns[link.number])
            q += [origin.real, origin.imag, turns[link.number]]
        return np.array(q)

    def _pose(self, q, link):
        return q[self.rows[link] : self.rows[link] + 3] if link else np.zeros((3, *q.shape[1:]))

    def _point(self, q, link, local):
        x, y, turn = self._pose(q, link)
        cos, sin = np.cos(turn), np.sin(turn)
        return np.array([x + cos * local.real - sin * local.imag, y + sin * local.real + cos * local.imag])

    def _ends(self, pair):
        """A pair's two links: for a sliding pair, the one with the guide and the slider."""
        if pair["kind"] == "R":
            return pair["links"]
        carrier = self.task.guides[pair["name"]].link
        return carrier, sum(pair["links"]) - carrier

    def _misses(self, q):
        misses = []
        for pair in self.pairs:
            first, second = self._ends(pair)
            if pair["kind"] == "R":
                one, other = (
                    self._point(q, k, self.task.links[k].points[pair["name"]]) for k in (first, second)
                )
                misses += list(other - one)
                continue
            guide = self.task.guides[pair["name"]]
            turn = self._pose(q, first)[2] + np.angle(guide.direction)
            x, y = self._point(q, second, 0j) - self._point(q, first, guide.through)
            misses += [y * np.cos(turn) - x * np.sin(turn), np.sin(self._pose(q, second)[2] - turn)]
        return np.array([*misses, self._input_miss(q)])

    def _input_miss(self, q):
        link = self.task.drive.link
        if self.task.span.gauge.kind == "length":
            guide = self.task.guides[self.task.links[link].slides]
            turn = self._pose(q, guide.link)[2] + np.angle(guide.direction)
            x, y = self._point(q, link, 0j) - self._point(q, guide.link, guide.through)
            return x * np.cos(turn) + y * np.sin(turn) - self.coordinate
        return np.sin(self._pose(q, link)[2] - np.radians(self.coordinate))

    def _slopes(self, function):
        return function(self.q[:, None] + 1j * _TINY * np.eye(len(self.q))).imag / _TINY

    def _bend(self, function, rates):
        """The second derivative of a function of the coordinates, as they change at these steady rates."""
        step = 1e-3 / abs(rates).max()
        way = np.sqrt(1j) * step * rates
        return (function(self.q + way) + function(self.q - way)).imag / step**2

    def move_to(self, coordinate):
        """Go to a coordinate near the last one. False if the links do not get there, or only barely."""
        self.coordinate, start = coordinate, self.q
        for _ in range(8):
            slopes, misses = self._slopes(self._misses), self._misses(self.q)
            if abs(misses).max() < 1e-13:
                return abs(self.q - start).max() < 0.25 and np.linalg.cond(slopes) < 1e3
            self.q = self.q - np.linalg.lstsq(slopes, misses, rcond=None)[0]
        return False

    def _at(self, link, name):
        return lambda q: self._point(q, link.number, link.points[name])

    def places(self):
        return {n: complex(*self._at(k, n)(self.q)) for k in self.task.links.values() for n in k.points}

    def state(self):
        """Under the keys of `solve --json`, with complex numbers for vectors."""
        task, slopes, last = self.task, self._slopes(self._misses), np.eye(len(self.q))[-1]
        rates = np.linalg.solve(slopes, last * task.drive.speed * task.drive.sense)
        changes = np.linalg.solve(
            slopes, last * task.drive.epsilon * task.drive.sense - self._bend(self._misses, rates)
        )
        found = {"position": self.places(), "velocity": {}, "acceleration": {}}
        for link in task.links.values():
            for name in link.points:
                own = self._slopes(self._at(link, name))
                found["velocity"][name] = complex(*own @ rates)
                found["acceleration"][name] = complex(
                    *own @ changes + self._bend(self._at(link, name), rates)
                )
        for key, values in (("omega", rates), ("epsilon", changes)):
            found[key] = {str(link): values[row + 2] for link, row in self.rows.items()}
        return found | self._reactions(slopes, self._loads(found))

    def _loads(self, found):
        """The generalised forces of the weights, of inertia, and of the task's constant loads."""
        total = np.zeros(len(self.q))

        def push(link, name, force):
            total[:] += np.array([force.real, force.imag]) @ self._slopes(self._at(link, name))

        for link in self.task.moving:
            if link.centre:
                push(link, link.centre, -1j * link.weight - link.mass * found["acceleration"][link.centre])
            total[self.rows[link.number] + 2] -= link.inertia * found["epsilon"][str(link.number)]
        for load in self.task.loads:
            if load.is_moment:
                total[self.rows[load.link] + 2] += load.size
            else:
                push(self.task.links[load.link], load.at, load.size * np.exp(1j * np.radians(load.direction)))
        return total

    def _reactions(self, slopes, loads):
        """Each pair's force on its higher link, and the moment about the origin of all that it does to it."""
        *multipliers, moment = np.linalg.solve(slopes.T, -loads)
        forces, moments = {}, {}
        for k, pair in enumerate(self.pairs):
            link, name = max(pair["links"]), "{}-{}".format(*pair["links"])
            x, y, turn = self._pose(multipliers[2 * k : 2 * k + 2] @ slopes[2 * k : 2 * k + 2], link)
            origin = self._pose(self.q, link)
            forces[name], moments[name] = complex(x, y), turn + origin[0] * y - origin[1] * x
        return {"force": forces, "moment": moments, "balancing": moment}
