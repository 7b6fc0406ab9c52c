"""The line under the charts, which says what the selected operation waits for."""

from jsgui.gui.appearance.widgets import Line, set_alarm
from jsgui.gui.document import Document
from jsgui.model.plan.explanations import Explanations
from jsgui.model.plan.result import Result

HINT = "Click a bar to see what it waits for. Drag it, or press Alt+Left or Alt+Right, to move it."


class Inspector(Line):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._explanations: Explanations | None = None
        self._explained: Result | None = None
        self.setContentsMargins(6, 0, 6, 0)
        document.selection_changed.connect(self._show)
        document.schedule_changed.connect(self._show)

    def refuse(self, reason: str) -> None:
        self.setText(reason)
        set_alarm(self, True)

    def _show(self) -> None:
        plan, vertex = self._document.movable_plan, self._document.selected_vertex
        set_alarm(self, False)
        if plan is None or vertex is None:
            self.setText(HINT if plan else "")
            return
        if self._explanations is None or self._explained is not plan:
            self._explanations, self._explained = Explanations(plan.schedule, plan.objective), plan
        self.setText(self._explanations.explain(vertex))
