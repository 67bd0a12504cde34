"""What training has found: the accuracy before and after or of each engine, and the learning curve."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QHeaderView, QTreeWidget, QTreeWidgetItem, QVBoxLayout, QWidget

from edictor.gui.dialogs import plain_label
from edictor.gui.morphology.learning_curve import LearningCurve, verdict
from edictor.i18n import N_, _, number, plural
from edictor.tagging.auto import Report

_ENGINES = {
    "auto": N_("Automatic: try each method and keep the best"),
    "vlmm": N_("VLMM"),
    "vlmm-right": N_("VLMM with right context"),
    "perceptron": N_("Perceptron"),
    "guided": N_("Guided learning"),
    "factored": N_("Factored tags"),
    "memory": N_("Memory-based"),
}


def engine_name(engine: str) -> str:
    return _(_ENGINES.get(engine, engine))


class Findings(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._shown: tuple[Report, bool] | None = None
        self.table, self._curve, self.summary = QTreeWidget(), LearningCurve(), plain_label(wrap=True)
        self.table.setAccessibleName(_("Accuracy"))
        self.table.setHeaderLabels([_("Model"), _("Accuracy")])
        self.table.setRootIsDecorated(False)
        self.table.header().setStretchLastSection(False)
        self.table.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        row, column = QHBoxLayout(), QVBoxLayout(self)
        row.addWidget(self.table, 1)
        row.addWidget(self._curve, 1)
        column.setContentsMargins(0, 6, 0, 6)
        column.addLayout(row, 1)
        column.addWidget(self.summary)
        self.reset()

    def reset(self) -> None:
        self.show_report(Report(), is_final=False)
        self._shown = None
        self.summary.setText(
            _(
                "A model learns only from tags that a person gave or confirmed. A fifth of them is first held out, "
                "to measure it on text that it has not seen."
            )
        )

    def show_report(self, report: Report, is_final: bool) -> None:
        if self._shown == (report, is_final):
            return
        self._shown = (report, is_final)
        rows = [(engine_name(name), score, report.chosen == (name,)) for name, score in report.engines]
        if report.before is not None:
            rows.append((_("Before adapting"), report.before, False))
        if report.accuracy is not None and report.before is not None:
            rows.append((_("After adapting"), report.accuracy, True))
        elif report.accuracy is not None and len(report.chosen) > 1:
            rows.append(
                (plural("Vote of {count} method", "Vote of {count} methods", len(report.chosen)), report.accuracy, True)
            )
        self.table.clear()
        for name, score, is_kept in rows:
            item = QTreeWidgetItem(self.table, [name + " ✓" * is_kept, number(score, 2) + "%"])
            item.setTextAlignment(1, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self._curve.show_points(report.curve)
        self._curve.setVisible(len(report.curve) > 1)
        self.summary.setText(_summary(report) if is_final else _("Training…"))


def _summary(report: Report) -> str:
    if report.accuracy is None:
        return _("The model is trained, but there were too few sentences to measure it.")
    parts = [plural("Measured on {count} held-out token.", "Measured on {count} held-out tokens.", report.held_out)]
    if report.before is not None and report.accuracy > report.before:
        fewer = round(100 * (report.accuracy - report.before) / (100 - report.before))
        parts.append(_("Adapting removed {percent}% of the errors.", percent=fewer))
    elif report.before is not None:
        parts.append(_("Adapting brought no gain there. Revise more text and try again."))
    return " ".join([*parts, verdict(report.curve)])
