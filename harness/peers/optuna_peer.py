"""Optuna's GPSampler, told that the objective has no noise, as an ask/tell program."""

from ask_tell import Run, serve

# isort: split
import optuna
import torch


class Peer:
    """One study for the whole run, because the sampler starts each fit from its last."""

    def __init__(self) -> None:
        self.study: optuna.Study | None = None
        self.asked: optuna.Trial | None = None
        self.known = 0

    def propose(self, run: Run) -> list[float]:
        space: dict[str, optuna.distributions.BaseDistribution] = {
            f"x{k}": optuna.distributions.FloatDistribution(lower, upper)
            for k, (lower, upper) in enumerate(run.box())
        }
        if self.study is None:
            sampler = optuna.samplers.GPSampler(
                seed=run.seed(), n_startup_trials=1, deterministic_objective=True
            )
            self.study = optuna.create_study(sampler=sampler)
        for point, value in list(zip(run.points, run.finite_values(), strict=True))[self.known :]:
            if self.asked is not None:
                self.study.tell(self.asked, value)
                self.asked = None
            else:
                params = dict(zip(space, point, strict=True))
                self.study.add_trial(
                    optuna.trial.create_trial(params=params, distributions=space, value=value)
                )
        self.known = len(run.points)
        self.asked = self.study.ask(space)
        return [float(self.asked.params[name]) for name in space]


if __name__ == "__main__":
    torch.set_num_threads(1)
    optuna.logging.set_verbosity(optuna.logging.WARNING)
    serve("optuna", Peer().propose)
