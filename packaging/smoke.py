"""Try an installed or built jsgui with no Python on the path: ``smoke.py PROGRAM``."""

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

# Dispatching misses its optimum, and the quick bound cannot prove that, so a prover has to.
SHOP = "4 3\n1 5 2 9 0 8\n1 6 2 4 0 9\n0 2 1 5 2 9\n2 2 0 2 1 6\n"
OPTIMUM = 29
PATIENCE_SECONDS = 300


def smoke_test(program: Path) -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        kept = {key: os.environ[key] for key in ("SYSTEMROOT", "LANG") if key in os.environ}
        homes = dict.fromkeys(("HOME", "USERPROFILE", "PATH", "JSGUI_STATE"), name)
        trial = Trial(program.resolve(), folder, kept | homes | {"QT_QPA_PLATFORM": "offscreen"})
        for check in (
            trial.annealing,
            trial.auto,
            trial.cbc,
            trial.cpsat,
            trial.files,
            trial.plant,
            trial.window,
        ):
            check()
            print(f"ok: {check.__name__}", flush=True)


def require(condition: object, what: str) -> None:
    if not condition:
        sys.exit(f"The smoke test failed: {what}")


class Trial:
    def __init__(self, program: Path, folder: Path, environment: dict[str, str]) -> None:
        self._program, self._folder, self._environment = program, folder, environment
        (folder / "shop.txt").write_text(SHOP)

    def _start(self, *arguments: str) -> "subprocess.Popen[str]":
        pipe, command = subprocess.PIPE, [str(self._program), *arguments]
        return subprocess.Popen(
            command, cwd=self._folder, env=self._environment, stdout=pipe, stderr=pipe, text=True
        )

    def _run(self, *arguments: str) -> dict[str, object]:
        process = self._start(*arguments, "--json")
        out, err = process.communicate(timeout=PATIENCE_SECONDS)
        require(
            not process.returncode and "Warning" not in err, f"jsgui {' '.join(arguments)}\n{err}"
        )
        return dict(json.loads(out))

    def _search(self, *options: str) -> None:
        answer = self._run("solve", "shop.txt", "--time-limit=1", *options)
        require(answer["makespan"] == OPTIMUM, f"{options} gave {answer['makespan']}")

    def annealing(self) -> None:
        self._search("--solver=annealing")

    def auto(self) -> None:
        self._search()

    def cbc(self) -> None:
        answer = self._run("solve", "shop.txt", "--solver=mip", "--time-limit=100")
        require(answer["lower_bound"] == OPTIMUM, f"CBC proved {answer['lower_bound']}")

    def cpsat(self) -> None:
        answer = self._run("solve", "shop.txt", "--solver=cpsat", "--time-limit=100")
        require(answer["lower_bound"] == OPTIMUM, f"CP-SAT proved {answer['lower_bound']}")

    def files(self) -> None:
        outputs = [f"--output=plan.{suffix}" for suffix in ("pdf", "svg", "png", "xlsx")]
        count = len(self._run("solve", "--time-limit=0.1", *outputs)["operations"])  # type: ignore[arg-type]
        require((self._folder / "plan.pdf").read_bytes().startswith(b"%PDF"), "there is no PDF")
        require(self._run("info", "plan.xlsx")["operations"] == count, "the workbook differs")

    def plant(self) -> None:
        works = str(
            Path(__file__).resolve().parents[1] / "tests" / "inputs" / "plants" / "works.xlsx"
        )
        for solver in ("auto", "mip"):
            report = self._folder / f"{solver}.pdf"
            answer = self._run(
                "solve", works, f"--solver={solver}", "--time-limit=3", "-o", report.name
            )
            require(report.read_bytes().startswith(b"%PDF"), f"{solver} left no PDF")
            require(answer["makespan"] == 855, f"{solver} gave the plant {answer['makespan']}")

    def window(self) -> None:
        """A draft appears only when the window is up, and a run has given it a schedule."""
        process, deadline = self._start("--solve"), time.monotonic() + PATIENCE_SECONDS
        while not any(self._folder.glob("drafts/*.jsgui")) and time.monotonic() < deadline:
            if process.poll() is not None:
                break
            time.sleep(0.1)
        time.sleep(1)
        alive = process.poll() is None
        process.terminate()
        err = process.communicate(timeout=PATIENCE_SECONDS)[1]
        solved = any(self._folder.glob("drafts/*.jsgui"))
        require(alive and solved and "Traceback" not in err, f"the window\n{err}")


if __name__ == "__main__":
    smoke_test(Path(sys.argv[1]))
