"""Using the window as a person does."""

from dataclasses import replace

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QApplication, QFileDialog, QLineEdit, QMessageBox, QToolButton

Key = Qt.Key
LEFT = Qt.MouseButton.LeftButton
PATIENCE = 180_000  # Long enough for kernels to compile.


class Driver:
    def __init__(self, window, qtbot):
        self.window, self.qtbot, self.document = window, qtbot, window.document

    def wait(self, condition):
        self.qtbot.waitUntil(lambda: bool(condition()), timeout=PATIENCE)

    def settle(self):
        window = self.window
        lanes = (window.opening.lane, window.solving.lane, window.exporting.lane)
        self.wait(lambda: not any(lane.busy for lane in lanes))

    def action(self, name):
        return self.window.menus.actions[name]

    def press(self, name):
        """Click a command's button, or choose it from its menu if it has none."""
        action = self.action(name)
        assert action.isEnabled(), f"{name} is greyed out"
        buttons = [o for o in action.associatedObjects() if isinstance(o, QToolButton)]
        if buttons and buttons[0].isVisible():
            self.qtbot.mouseClick(buttons[0], LEFT)
        else:
            action.trigger()

    def open(self, path, choice=None):
        self.window.opening.open(path, choice)
        self.settle()

    def configure(self, **changes):
        self.document.set_settings(replace(self.document.settings, **changes))

    def solve(self, iterations=500):
        self.configure(iterations=iterations, workers=1, time_limit=600)
        self.press("solve")
        self.settle()
        return self.document.plan

    def will_choose(self, path):
        """Answer the next file dialog."""

        def answer():
            dialog = QApplication.activeModalWidget()
            if not isinstance(dialog, QFileDialog):
                QTimer.singleShot(10, self.window, answer)
                return
            dialog.findChild(QLineEdit, "fileNameEdit").setText(str(path))
            dialog.accept()

        QTimer.singleShot(0, self.window, answer)

    def dialog(self, kind):
        def shown():
            return [dialog for dialog in self.window.findChildren(kind) if dialog.isVisible()]

        self.wait(shown)
        return shown()[-1]

    def dismiss_message(self):
        box = self.dialog(QMessageBox)
        assert box.textFormat() == Qt.TextFormat.PlainText
        text = box.text()
        box.accept()
        self.come_back()
        return text

    def come_back(self):
        with self.qtbot.waitActive(self.window):
            self.window.activateWindow()

    def table(self, title):
        pane = self.window.tables[title]
        self.window.tabs.setCurrentWidget(pane)
        pane.view.setFocus()
        return pane

    def click_cell(self, title, row, column):
        pane = self.table(title)
        index = pane.model.index(row, column)
        pane.view.scrollTo(index)
        self.qtbot.mouseClick(pane.view.viewport(), LEFT, pos=pane.view.visualRect(index).center())
        return pane

    def key(self, key, modifiers=Qt.KeyboardModifier.NoModifier):
        self.qtbot.keyClick(self.window.focusWidget(), key, modifiers)
        self.qtbot.wait(1)

    def enter(self, text):
        """Type into the open editor, and press Enter."""
        self.qtbot.keyClicks(self.window.focusWidget(), text)
        self.key(Key.Key_Return)

    def type_in(self, title, row, column, text):
        pane = self.click_cell(title, row, column)
        self.key(Key.Key_F2)
        self.enter(text)
        return pane

    def centre_of(self, canvas, vertex):
        return canvas.chart.shape(canvas.view(), vertex).center().toPoint()

    def click_vertex(self, canvas, vertex):
        self.qtbot.mouseClick(canvas.viewport(), LEFT, pos=self.centre_of(canvas, vertex))
