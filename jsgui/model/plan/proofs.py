"""The best lower bound that any run has proved, for each shop and objective."""

from collections.abc import Iterable
from dataclasses import replace

from jsgui.model.plan.result import Result


class Proofs:
    def __init__(self, results: Iterable[Result | None] = ()) -> None:
        self._strongest: list[Result] = []
        for result in filter(None, results):
            self.add(result)

    def add(self, result: Result) -> None:
        if self.applied(result) is result:
            self._strongest = [*(r for r in self._strongest if not _alike(r, result)), result]

    def applied(self, result: Result) -> Result:
        """With the best bound. One that the result disproves came from a file, and is no bound."""
        for proof in self._strongest:
            if result.lower_bound < proof.lower_bound <= result.value and _alike(proof, result):
                return replace(
                    result, lower_bound=proof.lower_bound, bound_source=proof.bound_source
                )
        return result


def better_than(result: Result, others: Iterable[Result | None]) -> Result | None:
    """The best of ``others`` for the same shop, if it beats ``result`` at its own objective."""
    shop, objective = result.schedule.instance, result.objective
    rivals = [other for other in others if other and other.schedule.instance == shop]
    best = min([result, *rivals], key=lambda plan: plan.schedule.value(objective))
    if best is result or best.objective == objective:
        return None if best is result else best
    return result.with_schedule(best.schedule)


def _alike(a: Result, b: Result) -> bool:
    return a.objective == b.objective and a.schedule.instance == b.schedule.instance
