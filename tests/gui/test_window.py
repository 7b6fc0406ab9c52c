from pypdf import PdfReader

from jsgui.gui.dialogs.report import ReportDialog
from tests.support import INPUTS


def test_open_solve_and_export(user, window, tmp_path):
    user.will_choose(INPUTS / "long.csv")
    user.press("open")
    user.settle()
    assert window.status.shop_line.text() == "5 jobs, 5 machines, 17 operations"
    assert not user.action("export_pdf").isEnabled()

    window.settings_form.controls["solver"].setCurrentText("MIP (CBC)")
    user.solve()
    assert window.status.result_line.text().startswith("Makespan 20, proved optimal")

    user.will_choose(tmp_path / "plan")
    user.press("export_csv")
    user.settle()
    assert len((tmp_path / "plan.csv").read_text("utf-8").splitlines()) == 18

    user.press("export_pdf")
    dialog = user.dialog(ReportDialog)
    dialog.paper.setCurrentText("A3")
    user.will_choose(tmp_path / "plan.pdf")
    dialog.confirm.click()
    user.settle()
    page = PdfReader(tmp_path / "plan.pdf").pages[0]
    assert round(page.mediabox.width) == 1191
    assert "Bracket" in page.extract_text()
