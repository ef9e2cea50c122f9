"""The browser page's server on loopback: python -m benchmarks.page"""

import json
import re
import statistics
import subprocess
import tempfile
import time
import tomllib
import urllib.request
from concurrent.futures import ThreadPoolExecutor

import samples
from benchmarks.timing import KULMAN, timed
from plans.api import load, solve

_DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def ask(address: str, route: str, sample: str, **fields: object) -> float:
    """Seconds for one request. Any status but 200 raises."""
    body = json.dumps({"text": samples.text(sample), **fields}).encode()
    start = time.perf_counter()
    with _DIRECT.open(
        urllib.request.Request(f"{address}api/{route}", body, {"Content-Type": "application/json"})
    ) as answer:
        answer.read()
    return time.perf_counter() - start


def drags(address: str, sample: str) -> str:
    """The output's joint is dragged, in turn with moves of the slider so that both meet the same load."""
    (state,) = solve(load(sample, at=[1], hand="ideal"))["states"]
    point = tomllib.loads(samples.text(sample))["cycle"]["output"]
    x, y = (1000 * part for part in state["points"][point]["position"])
    edit = {"action": "move", "target": f"point:{point}", "coordinate": state["crank_angle"]}
    times = []
    for step in range(51):
        picks = [{"x": x + step / 10, "y": y + step / 10}]
        times.append(
            (
                ask(address, "frame", sample, phi=7 * step),
                ask(address, "build", sample, **edit, picks=picks, grid=0.1, trial=1),
                ask(address, "build", sample, **edit, picks=picks, grid=0.1),
            )
        )
    slider, drag, drop = (1000 * statistics.median(column) for column in zip(*times))
    return (
        f"{sample}: drag {drag:.0f} ms, slider {slider:.0f} ms, ratio {drag / slider:.2f}; drop {drop:.0f} ms"
    )


def client(address: str, number: int) -> list[float]:
    """A student opens a variant of their own, moves the slider, steps a plan and checks a reading."""
    machine, variant = samples.shelf("machines")[number % 10], {"variant": number // 10}
    reading = {"plan": "velocity", "position": "1", "item": "pa", "value": "50"}
    return [
        ask(address, "task", machine, **variant),
        *(ask(address, "frame", machine, phi=7 * k, **variant) for k in range(10)),
        ask(address, "drawing", machine, drawing="velocity-0", **variant),
        ask(address, "check", machine, rows=[reading], **variant),
    ]


if __name__ == "__main__":
    with subprocess.Popen(
        [*KULMAN, "serve", "--port", "0", "--no-browser"], stdout=subprocess.PIPE, text=True
    ) as server:
        try:
            address = re.search(r"http://\S+", server.stdout.readline())[0]
            for sample in ("diesel", "shaping-machine"):
                with tempfile.TemporaryDirectory() as folder:
                    draw = statistics.median(
                        timed([*KULMAN, "draw", sample], folder).seconds for _ in range(5)
                    )
                move = statistics.median(ask(address, "frame", sample, phi=phi) for phi in range(1, 360, 7))
                print(f"{sample}: slider {1000 * move:.0f} ms, draw {draw:.2f} s, ratio {move / draw:.3f}")
            for sample in ("diesel", "shaping-machine", "third-class"):
                print(drags(address, sample))
            with ThreadPoolExecutor(30) as pool:
                times = [t for own in pool.map(client, [address] * 30, range(30)) for t in own]
            print(
                f"30 clients: {len(times)} requests, no error; "
                f"median {statistics.median(times):.2f} s, slowest {max(times):.1f} s"
            )
        finally:
            server.terminate()
