"""The commands of rules and dependencies. Their panels and the rule engine load only when one is used."""

from typing import TYPE_CHECKING

from edictor.i18n import _

if TYPE_CHECKING:
    from edictor.gui.window import Window


def install(window: "Window") -> None:
    def show_rules() -> None:
        from edictor.gui.rules.panel import RulesPanel

        window.show_panel("rules", _("Rules"), lambda: RulesPanel(window))

    def show_dependencies() -> None:
        from edictor.gui.rules.dependencies import DependenciesPanel

        window.show_panel("dependencies", _("Dependencies"), lambda: DependenciesPanel(window))

    def parse_text() -> None:
        from edictor.gui.rules.parsing import parse_text

        show_dependencies()
        parse_text(window)

    def export_triples() -> None:
        from edictor.gui.rules.parsing import export_triples

        export_triples(window)

    add = window.commands.add
    add("rules", _("Rules and patterns"), show_rules, menu="rules", keys="F11", needs="token")
    add("dependencies", _("Dependencies"), show_dependencies, menu="rules", group=2, keys="F12", needs="token")
    add("parse_text", _("Analyse the text's dependencies"), parse_text, menu="rules", group=2, needs="token")
    add("export_triples", _("Export dependencies as triples…"), export_triples, menu="rules", group=2, needs="token")
