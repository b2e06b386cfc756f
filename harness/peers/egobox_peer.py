"""egobox's Egor at its default settings, as an ask/tell program."""

from ask_tell import Run, serve

# isort: split
import egobox
import numpy as np


def propose(run: Run) -> list[float]:
    optimiser = egobox.Egor([list(bounds) for bounds in run.box()])
    suggested = optimiser.suggest(
        np.array(run.points),
        np.array(run.finite_values()).reshape(-1, 1),
        seed=run.seed() * 1_000_003 + len(run.points),
    )
    return [float(x) for x in suggested[0]]


if __name__ == "__main__":
    serve("egobox", propose)
