"""The Jobs, Operations and Machines tables."""

import numpy as np
from PySide6.QtGui import QColor

from jsgui.drawing.theme import category_colours, fill
from jsgui.formats.findings import Findings
from jsgui.formats.numbers import plain_duration
from jsgui.gui.document import Selection
from jsgui.gui.tables.base import Column, ShopTable
from jsgui.model import edits
from jsgui.model.instance import Instance, Operation
from jsgui.model.times import format_time


def _job_colour(job: int) -> QColor:
    return fill(int(category_colours(np.array([job]))[0]))


class JobsTable(ShopTable):
    noun = "job"

    def make_columns(self) -> list[Column]:
        return [
            Column("Job", lambda row: self.shop.jobs[row].name, edits.rename_job),
            Column("Steps", lambda row: str(len(self.shop.jobs[row].operations)), numeric=True),
            Column("Work", self._work, numeric=True),
            Column("Ends", self._end, numeric=True),
        ]

    def count(self, shop: Instance) -> int:
        return len(shop.jobs)

    def select(self, row: int) -> None:
        self.document.select(Selection(job=self.shop.jobs[row].name))

    def selected_row(self) -> int | None:
        return self.document.focus_in(self.shop).job

    def added(self, after: int | None) -> tuple[Instance, int]:
        row = len(self.shop.jobs) if after is None else after + 1
        return edits.add_job(self.shop, row), row

    def deleted(self, rows: list[int]) -> Instance:
        return edits.delete_jobs(self.shop, rows)

    def swatch(self, row: int) -> QColor:
        return _job_colour(row)

    def _work(self, row: int) -> str:
        graph = self.shop.graph
        first = graph.first[row]
        return format_time(self.shop.time(graph.duration[first] + graph.tail[first]))

    def _end(self, row: int) -> str:
        schedule = self.document.current_schedule
        last = self.shop.graph.first[row + 1] - 1
        return format_time(self.shop.time(schedule.ends[last])) if schedule else ""


class OperationsTable(ShopTable):
    noun = "step"

    def make_columns(self) -> list[Column]:
        return [
            Column("Job", lambda row: self.shop.jobs[self.shop.graph.job[row]].name),
            Column("Step", lambda row: str(self.shop.locate(row)[1] + 1), numeric=True),
            Column("Machine", lambda row: self._operation(row).machine, _set_machine),
            Column("Duration", lambda row: str(self._operation(row).duration), _set_duration, True),
        ]

    def count(self, shop: Instance) -> int:
        return shop.operation_count

    def select(self, row: int) -> None:
        self.document.select_vertex(self.shop, row)

    def selected_row(self) -> int | None:
        return self.document.focus_in(self.shop).vertex

    def added(self, after: int | None) -> tuple[Instance, int]:
        if not self.shop.jobs:
            return edits.add_job(self.shop, 0), 0
        after = self.shop.operation_count - 1 if after is None else after
        job, step = self.shop.locate(after)
        return edits.add_step(self.shop, job, step + 1), after + 1

    def deleted(self, rows: list[int]) -> Instance:
        return edits.delete_operations(self.shop, rows)

    def swatch(self, row: int) -> QColor:
        return _job_colour(self.shop.graph.job[row])

    def _operation(self, row: int) -> Operation:
        job, step = self.shop.locate(row)
        return self.shop.jobs[job].operations[step]


def _set_machine(shop: Instance, row: int, text: str) -> Instance:
    return edits.set_machine(shop, *shop.locate(row), text)


def _set_duration(shop: Instance, row: int, text: str) -> Instance:
    return edits.set_duration(shop, *shop.locate(row), plain_duration(text, Findings()))


class MachinesTable(ShopTable):
    noun = "machine"

    def make_columns(self) -> list[Column]:
        return [
            Column("Machine", lambda row: self.shop.machines[row], edits.rename_machine),
            Column("Steps", lambda row: str(len(self.shop.graph.clique(row))), numeric=True),
            Column("Load", self._load, numeric=True),
        ]

    def count(self, shop: Instance) -> int:
        return len(shop.machines)

    def select(self, row: int) -> None:
        self.document.select(Selection(machine=self.shop.machines[row]))

    def selected_row(self) -> int | None:
        return self.document.focus_in(self.shop).machine

    def added(self, after: int | None) -> tuple[Instance, int]:
        row = len(self.shop.machines) if after is None else after + 1
        return edits.add_machine(self.shop, row), row

    def deleted(self, rows: list[int]) -> Instance:
        return edits.delete_machines(self.shop, rows)

    def _load(self, row: int) -> str:
        graph = self.shop.graph
        return format_time(self.shop.time(graph.duration[graph.clique(row)].sum()))
