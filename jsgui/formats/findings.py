"""What a reader has to say about a file: notices, and problems that are reported together."""

from collections.abc import Iterator
from contextlib import contextmanager

from jsgui.model.errors import InputError

MAX_PROBLEMS = 20


class FileError(InputError):
    """Each problem is a cause, after its place if it has one. ``file`` is set on the way out."""

    def __init__(self, *problems: str, file: str = "", more: bool = False) -> None:
        super().__init__(*problems)
        self.problems = problems
        self.file = file
        self.more = more

    def __str__(self) -> str:
        if len(self.problems) == 1:
            return f"{self.file}: {self.problems[0]}" if self.file else self.problems[0]
        count = f"{'at least ' if self.more else ''}{len(self.problems)}"
        return "\n  ".join([f"{self.file or 'The file'} has {count} problems:", *self.problems])


class Findings:
    def __init__(self) -> None:
        self.notices: list[str] = []
        self.problems: list[str] = []

    def notice(self, text: str) -> None:
        """Tell the user of something that was guessed, skipped or rounded."""
        if text not in self.notices:
            self.notices.append(text)

    def problem(self, place: str, cause: str) -> None:
        """Note a problem and read on, unless there are too many."""
        self.problems.append(f"{place}: {cause}" if place else cause)
        if len(self.problems) >= MAX_PROBLEMS:
            raise FileError(*self.problems, more=True)

    def raise_problems(self) -> None:
        if self.problems:
            raise FileError(*self.problems)


@contextmanager
def naming(file: str) -> Iterator[None]:
    """Give the name of the file to any input error raised within."""
    try:
        yield
    except FileError as error:
        error.file = error.file or file
        raise
    except InputError as error:
        raise FileError(str(error), file=file) from None
