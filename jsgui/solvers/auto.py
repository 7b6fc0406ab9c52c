"""``auto``: the best heuristic on every worker, while the last one takes time out for a proof."""

from jsgui.solvers.capacity import cpsat_missing
from jsgui.solvers.compiler import load_kernels
from jsgui.solvers.exact.driver import Prover
from jsgui.solvers.heuristic import best_heuristic
from jsgui.solvers.pace import Pace
from jsgui.solvers.run import Run
from jsgui.solvers.shaving import driver as shaving

# Beyond these numbers of vertices a proof in seconds is too rare to give a core to.
UNIT_PROOF_VERTICES = {"CP-SAT": 1000, "CBC": 300}


def search(run: Run) -> None:
    heuristic, unit = best_heuristic(run), run.graph.is_unit
    if not load_kernels(run, heuristic.warm_up, *([shaving.warm_up] if unit else [])):
        return
    workers = run.settings.workers

    def work(worker: int) -> None:
        if worker == workers - 1 and unit and run.settings.iterations:
            # A budget asks for a repeatable run, which a race against the clock is not.
            shaving.raise_by_shaving(run, lambda: run.over)
        elif worker == workers - 1 and unit:
            if workers == 1:
                shaving.raise_by_shaving(run, run.deadline(0.02))
                heuristic.improve(run, worker, Pace(run, share=0.15))
            _prove_colours(run)
            run.proof_phase = ""
        heuristic.improve(run, worker, Pace(run))

    run.on_all_workers(work)


def _prove_colours(run: Run) -> None:
    """From the cheapest argument to the dearest."""
    run.proof_phase = "shaving"
    shaving.raise_by_shaving(run, run.deadline(0.3))
    shaving.raise_by_branching(run, run.deadline(0.15))

    name = "CBC" if cpsat_missing() else "CP-SAT"
    if run.graph.vertex_count <= UNIT_PROOF_VERTICES[name]:
        early, late = run.deadline(0.3), run.deadline(0.5 if run.settings.workers == 1 else 1.0)

        def give_up() -> bool:
            """Soon, unless one more step would close the gap."""
            return late() or (early() and run.best > run.bound + 1)

        run.proof_phase = f"proving with {name}"
        prover = Prover(run, name, workers=1, until=give_up)
        prover.climb(lambda colours: shaving.shaved_question(run, colours, give_up))
