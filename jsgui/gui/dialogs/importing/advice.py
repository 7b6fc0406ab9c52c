"""The readers advise options of the command line. This says the same for the window."""

import re

from jsgui.formats.findings import UnclearError

_OPTION = re.compile(r"\b(give|Give)(?: theirs with)? --(?:no-)?(per-piece|time-unit)\b")
_FIELDS = {"per-piece": "“A duration is”", "time-unit": "the time unit"}
_CONTROLS = {
    "--start": "Press Set the calendar.",
    "--status": "Say which on the left.",
    "--column": "Choose the roles in the boxes above the columns.",
    "--": "Choose on the left.",
}


def in_window_words(text: str, where: str = "under File > Import a table") -> str:
    def setting(match: re.Match[str]) -> str:
        return f"{'Set' if match[1] == 'Give' else 'set'} {_FIELDS[match[2]]} {where}"

    return _OPTION.sub(setting, text)


def pointer(error: UnclearError) -> str:
    """To the control of the import dialog that answers it."""
    return next((words for option, words in _CONTROLS.items() if option in error.remedy), "")
