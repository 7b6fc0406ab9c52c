"""The parent's side of the exact methods."""

from collections.abc import Callable
from dataclasses import replace

from jsgui.solvers.exact.question import Question
from jsgui.solvers.heuristics import improve_briefly
from jsgui.solvers.refusals import uses_colour_model
from jsgui.solvers.runtime.child import ChildError, run_in_child
from jsgui.solvers.runtime.run import Run

_TASKS = {
    ("CBC", "optimise"): "cbc.ordering:search",
    ("CBC", "answer"): "cbc.colour_indexed:answer",
    ("CP-SAT", "optimise"): "cpsat.textbook:search",
    ("CBC", "optimise a plant"): "cbc.general:search",
    ("CP-SAT", "optimise a plant"): "cpsat.general:search",
    ("CP-SAT", "answer"): "cpsat.textbook:answer",
}


def search_mip(run: Run) -> None:
    if not (run.settings.as_published and run.problem.is_textbook):
        improve_briefly(run)
    run.phase = "Solving with CBC"
    prover = Prover(run, "CBC", run.settings.workers)
    if uses_colour_model(run.problem, run.settings):
        prover.climb(lambda colours: Question(colours, run.graph.head, run.graph.tail))
    else:
        prover.optimise()


def search_cpsat(run: Run) -> None:
    improve_briefly(run)
    run.phase = "Solving with CP-SAT"
    Prover(run, "CP-SAT", run.settings.workers).optimise()


class Prover:
    """Runs CBC or CP-SAT until the run is over, or ``until`` says so."""

    def __init__(
        self, run: Run, name: str, workers: int, until: Callable[[], bool] = lambda: False
    ) -> None:
        self._run, self._name, self._until = run, name, until
        self.failed = False
        self._settings = replace(run.settings, workers=workers)

    def optimise(self) -> None:
        kind = "optimise" if self._run.problem.is_textbook else "optimise a plant"
        self._call(kind, self._run.found, self._run.bound)

    def climb(self, ask: Callable[[int], Question | None]) -> None:
        """Ask whether the bound's colours are enough. Each no raises it, and a yes is optimal.

        ``ask`` gives ``None`` if it has settled the question by itself, or has run out of time.
        """
        run, asked = self._run, None
        while run.bound != asked and not run.over:
            asked = run.bound
            if question := ask(asked):
                self._call("answer", question, grace=0)

    def _call(self, kind: str, *arguments: object, **options: float) -> None:
        run = self._run
        if run.over or self._until():
            return
        task = f"jsgui.solvers.exact.{_TASKS[self._name, kind]}"
        try:
            run_in_child(
                run, task, run.problem, self._settings, *arguments, until=self._until, **options
            )
        except ChildError as error:
            self.failed = True
            run.warnings.append(
                f"{self._name} stopped early ({error}). The best schedule so far is kept."
            )
