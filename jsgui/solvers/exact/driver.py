"""The parent's side of the exact methods."""

from jsgui.solvers.child import ChildError, run_in_child
from jsgui.solvers.run import Run


def search_mip(run: Run) -> None:
    run.phase = "Solving with CBC"
    task = "jsgui.solvers.exact.ordering:search"
    try:
        run_in_child(run, task, run.graph, run.settings, run.best_starts, run.bound)
    except ChildError as error:
        run.warnings.append(f"CBC stopped early ({error}). The best schedule so far is kept.")
