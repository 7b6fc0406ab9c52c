"""Running a child process that may ask for far too much memory.

Only Linux enforces a limit that a process sets itself, so the parent watches too.
"""

import subprocess
import time
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress

_POLL_SECONDS = 0.01


def run_within(command: list[str], data: bytes, most_bytes: int, seconds: float) -> bytes | None:
    """Its output for the input ``data``, or ``None`` if it failed or grew too large."""
    import psutil  # Not needed to start the program.

    def family() -> list[psutil.Process]:
        """In a virtual environment on Windows, the interpreter is a child of its launcher."""
        return [process, *process.children(recursive=True)]

    process = psutil.Popen(
        command,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )
    deadline = time.monotonic() + seconds
    with ThreadPoolExecutor(1) as pool:
        exchange = pool.submit(process.communicate, data)
        while wait([exchange], _POLL_SECONDS).not_done:
            with suppress(psutil.Error):
                used = sum(member.memory_info().rss for member in family())
                if used > most_bytes or time.monotonic() > deadline:
                    for member in reversed(family()):
                        member.kill()
    if process.returncode and time.monotonic() > deadline:
        raise TimeoutError(f"it took over {seconds} seconds")
    return None if process.returncode else bytes(exchange.result()[0])
