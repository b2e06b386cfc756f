"""The program's side of TreeBO's ask/tell protocol (docs/experiments.md), on one thread."""

import math
import os
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from importlib.metadata import version

# The numerical libraries read these when they load.
for pool in ("OMP", "OPENBLAS", "MKL", "RAYON"):
    os.environ[f"{pool}_NUM_THREADS"] = "1"


@dataclass
class Run:
    """What the harness has said so far. A failed evaluation's value is NaN."""

    settings: dict[str, list[str]] = field(default_factory=dict)
    points: list[list[float]] = field(default_factory=list)
    values: list[float] = field(default_factory=list)

    def box(self) -> list[tuple[float, float]]:
        pairs = zip(self.settings["lower"], self.settings["upper"], strict=True)
        return [(float(lower), float(upper)) for lower, upper in pairs]

    def seed(self) -> int:
        return int(self.settings["seed"][0]) % 2**31

    def finite_values(self) -> list[float]:
        """A failure counts as the worst value so far, as it does for DiceOptim."""
        worst = max(value for value in self.values if not math.isnan(value))
        return [worst if math.isnan(value) else value for value in self.values]


def reply(*words: object) -> None:
    print("treebo", *words, flush=True)


def serve(package: str, propose: Callable[[Run], list[float]]) -> None:
    """Answers requests until they end, and reports each step's CPU time."""
    run = Run()
    reply("version", package, version(package))
    reply("ready")
    for line in sys.stdin:
        verb, *words = line.split()
        if verb == "set":
            run.settings[words[0]] = words[1:]
        elif verb == "tell":
            run.values.append(float(words[0]))
            run.points.append([float(word) for word in words[1:]])
        elif verb == "ask":
            start = time.process_time()
            point = zip(propose(run), run.box(), strict=True)
            reply("seconds", time.process_time() - start)
            reply("point", *(min(max(x, lower), upper) for x, (lower, upper) in point))
