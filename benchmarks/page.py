"""The browser page's server on loopback: python -m benchmarks.page"""

import json
import re
import statistics
import subprocess
import tempfile
import time
import urllib.request
from concurrent.futures import ThreadPoolExecutor

import samples
from benchmarks.timing import KULMAN, timed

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
            with ThreadPoolExecutor(30) as pool:
                times = [t for own in pool.map(client, [address] * 30, range(30)) for t in own]
            print(
                f"30 clients: {len(times)} requests, no error; "
                f"median {statistics.median(times):.2f} s, slowest {max(times):.1f} s"
            )
        finally:
            server.terminate()
