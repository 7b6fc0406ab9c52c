from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent

from jsgui.gui.dialogs.picker import InstancePicker
from tests.formats.test_text import COLLECTION
from tests.gui.driver import LEFT, Key
from tests.support import INPUTS


def test_the_picker_searches_and_recent_files_remember_the_choice(user, window, tmp_path):
    (tmp_path / "many & more.txt").write_text(COLLECTION)
    user.open(tmp_path / "many & more.txt")
    picker = user.dialog(InstancePicker)
    user.qtbot.keyClicks(picker.search, "1x1")
    user.qtbot.keyClick(picker.search, Key.Key_Return)
    user.settle()
    assert user.document.shop.name == "last"

    window.menus.examples.actions()[-1].trigger()
    assert user.document.shop.unit_time
    assert window.menus.unit_time.isChecked()
    window.menus.recent.aboutToShow.emit()
    window.menus.recent.actions()[0].trigger()
    user.settle()
    assert user.document.shop.name == "last"


def test_a_dropped_file_opens(user, window):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(INPUTS / "one-based.txt"))])
    copy, no_keys = Qt.DropAction.CopyAction, Qt.KeyboardModifier.NoModifier
    window.dropEvent(QDropEvent(QPointF(9, 9), copy, data, LEFT, no_keys))
    user.settle()
    assert user.document.shop.name == "one-based"
    assert "numbered from 1" in window.notices.label.text()


def test_a_bad_file_leaves_the_open_shop_as_it_was(user):
    plan = user.solve()
    user.open(INPUTS / "refuse/negative.csv")
    assert "negative.csv: line 7" in user.dismiss_message()
    assert user.document.current_schedule is plan.schedule
