"""Asking where to write a file."""

import re
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget

from jsgui.gui import preferences


def ask_for_path(window: QWidget, title: str, stem: str, *suffixes: str) -> Path | None:
    """The dialog adds the suffix itself, so that it asks before it replaces that very file."""
    kinds = {f"{suffix[1:].upper()} files (*{suffix})": suffix for suffix in suffixes}
    dialog = QFileDialog(window, title, str(preferences.last_folder()), ";;".join(kinds))
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(suffixes[0])
    dialog.filterSelected.connect(lambda kind: dialog.setDefaultSuffix(kinds[kind]))
    dialog.selectFile(re.sub(r'[\\/:*?"<>|]', "-", stem) + suffixes[0])
    try:
        while dialog.exec():
            path = Path(dialog.selectedFiles()[0])
            preferences.remember_folder(path)
            if path.suffix.lower() in suffixes:
                return path
            # As in "Week 12.5". Such a file may exist too, and then the dialog must ask.
            path = path.with_name(f"{path.name}.{dialog.defaultSuffix()}")
            if not path.exists():
                return path
            dialog.selectFile(str(path))
        return None
    finally:
        dialog.deleteLater()
