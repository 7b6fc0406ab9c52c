"""A workbook for a planner to fill in."""

from jsgui.formats.writers.schedule_table import JOB_TITLES
from jsgui.formats.writers.xlsx import Book

_ROWS = (
    ("Job", "Step", "Machine", "Duration (min)"),
    ("Bracket", 10, "Saw", 15),
    ("Bracket", 20, "Mill", 40),
    ("Shaft", 10, "Saw", 10),
    ("Shaft", 20, "Lathe", 55),
    ("Shaft", 30, "Mill", 25),
)
_HELP = (
    "Replace the example with your own shop, with one row for each operation.",
    "Job: any name. It may be left empty below a job's first row.",
    "Step: any numbers that rise along the job's route.",
    "Machine: any name, and one machine for each step.",
    "Duration: a number, or such as 1:30 or 1.5 h. The title's unit may be s, min, h or d.",
    "The sheets Jobs and Downtime may stay empty. Their times are numbers in that unit, or dates.",
    "Jobs: when each may start, when it is due, and how much its lateness counts.",
    "Downtime: when a machine cannot work.",
    "You may add columns of your own. Then save, and open the file in jsgui.",
)


def template_xlsx() -> bytes:
    book = Book()
    sheet = book.add_sheet("Operations", _ROWS)
    for column in (0, 2):  # As text, so that an order number keeps its leading zeros.
        sheet.set_column(column, column, 24, book.text_format)
    for name, titles in (("Jobs", ("Job", *JOB_TITLES)), ("Downtime", ("Machine", "From", "To"))):
        book.add_sheet(name, [titles]).set_column(0, 0, 24, book.text_format)
    book.add_sheet("How to fill it in", [[line] for line in _HELP], header=False)
    return book.finish()
