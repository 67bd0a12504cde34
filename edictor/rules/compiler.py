"""Turns the text of a grammar into rules. A mistake raises EdictorError with its line, column and cause."""

import re
from collections.abc import Collection
from pathlib import Path

from edictor.errors import EdictorError
from edictor.files import read_text
from edictor.i18n import _
from edictor.rules.conditions import Condition
from edictor.rules.drafts import OPERATORS, Draft, search_of
from edictor.rules.grammar import Block, Dependency, Grammar, Search
from edictor.rules.library import shipped_names, shipped_path
from edictor.rules.scanner import Scanner
from edictor.rules.syntax import Names, read_pattern
from edictor.rules.words import composed

_MAX_FILES = 50
_HEADING = re.compile(r"([^\W\d]\w*(?::[a-z]\w*(?=\s*:))?)\s*:")
_DECLARATION = re.compile(r"([^\W\d][\w:]*)\s+(HeadDep|DepHead)(_lex)?\b")
_SELF_DECLARED = re.compile(r"(.+)([LR])(_lex)?")


def compile_grammar(text: str, tags: Collection[str] = (), file: Path | None = None) -> Grammar:
    """`tags` are those of a tagset other than UD's and Tycho Brahe's. `file` is where `text` came from."""
    compiler = _Compiler(Names(tags))
    compiler.read(text, file)
    if compiler.blocks and compiler.searches:
        cause = _("among rules, a pattern needs a name before it, such as “Single:”.")
        raise EdictorError(cause, file, compiler.searches[0].line, 1)
    return Grammar(tuple(compiler.blocks), tuple(compiler.searches))


def load_grammar(name: str | Path, tags: Collection[str] = ()) -> Grammar:
    """The grammar in a file, or else the shipped one of that name."""
    path = Path(name) if Path(name).is_file() else shipped_path(str(name))
    if path is None:
        cause = _("there is no such file or shipped grammar ({names}).", names=", ".join(shipped_names()))
        raise EdictorError(cause, name)
    return compile_grammar(read_text(path), tags, path)


class _Compiler:
    def __init__(self, names: Names):
        self.blocks: list[Block] = []
        self.searches: list[Search] = []
        self._names = names
        self._dependencies: dict[str, Dependency] = {}
        self._files: set[Path] = set()
        self._drafts: list[Draft] = []  # the block being read
        self._next: Scanner | None = None  # a NEXT that still awaits its rule

    def read(self, text: str, file: Path | None) -> None:
        if file:
            self._files.add(file.resolve())
        for number, content in enumerate(composed(text).split("\n"), 1):
            line = Scanner(content, file, number)
            if not line.at_end():
                self._statement(line)
                line.finish()
        self._close_block()

    def _statement(self, line: Scanner) -> None:
        column = line.column
        if line.take("%"):
            self._close_block()
        elif line.take(r"NEXT\b"):
            if not self._drafts or self._next:
                raise line.mistake(_("NEXT must stand between two rules."), column)
            self._next = line
        elif found := line.take(r"(?i)(" + "|".join(OPERATORS) + r")\b\s*:?"):
            if not self._drafts or self._next:
                raise line.mistake(_("{name} must come under a rule, before its “%”.", name=found[1]), column)
            self._drafts[-1].read_operator(found[1].lower(), line, column)
        elif line.take(r"Include\s*:"):
            self._close_block()
            path = self._file(line)
            if path.resolve() not in self._files:
                self.read(read_text(path), path)
        elif found := line.take(r"\$(\w+)\s*(\+?)="):
            earlier = self._names.classes.get(found[1], frozenset()) if found[2] else frozenset()
            self._names.classes[found[1]] = earlier | self._class_words(line)
        elif found := line.take(r"([^\W\d]\w*)\s*="):
            self._names.categories[found[1]] = self._category(line)
        elif found := line.take(_DECLARATION):
            label = line.take(r"[\w:]+")
            relation = label[0] if label else found[1]
            self._dependencies[found[1]] = Dependency(found[1], relation, found[2] == "HeadDep", bool(found[3]))
        elif found := line.take(_HEADING):
            if not self._next:
                self._close_block()
            self._next = None
            dependency = None if found[1] == "Single" else self._dependency(found[1], line, column)
            self._drafts.append(Draft(line, self._names, dependency))
        else:
            self._close_block()
            self.searches.append(search_of(line, read_pattern(line, self._names)))

    def _close_block(self) -> None:
        if self._next:
            raise self._next.mistake(_("NEXT must stand between two rules."), 1)
        if self._drafts:
            rounds = max(draft.rounds for draft in self._drafts)
            self.blocks.append(Block(tuple(draft.rule() for draft in self._drafts), rounds))
            self._drafts = []

    def _dependency(self, name: str, line: Scanner, column: int) -> Dependency:
        if name in self._dependencies:
            return self._dependencies[name]
        if found := _SELF_DECLARED.fullmatch(name):
            # A lower-case name is a UD relation, which does not tell the side.
            name = found[1] if name[0].islower() else name
            return Dependency(name, name, found[2] == "R", bool(found[3]))
        cause = _(
            "“{name}” is not an operator or a dependency type. A type ends in L or R, the side of its dependent.",
            name=name,
        )
        raise line.unknown(cause, name, [*OPERATORS, "Single", "Include", *self._dependencies], column)

    def _category(self, line: Scanner) -> Condition:
        first, *others = read_pattern(line, self._names)
        if others or not isinstance(first.pattern, Condition):
            raise line.mistake(_("a category stands for one word, as in NOMINAL = NOUN|PRON."), first.column)
        return first.pattern

    def _class_words(self, line: Scanner) -> frozenset[str]:
        if line.take("@"):
            rows = composed(read_text(self._file(line))).splitlines()
            return frozenset(word for row in rows for word in row.partition("#")[0].split())
        words: set[str] = set()
        while not words or not line.at_end():
            words.add(line.quoted() or line.expect(r"[^\s#]\S*", _("a value is missing here."))[0])
        return frozenset(words)

    def _file(self, line: Scanner) -> Path:
        """A file in the grammar's folder or a shipped one: a grammar from someone else can read nothing more."""
        column = line.column
        name = line.expect(r"[^#]*[^#\s]", _("a value is missing here."))[0].strip('"')
        if len(self._files) > _MAX_FILES:
            raise line.mistake(_("the grammar includes too many files."), column)
        if line.file and len(name) < 200 and "\0" not in name:
            path = line.file.parent / name
            if path.resolve().is_relative_to(line.file.parent.resolve()) and path.is_file():
                return path
        if shipped := shipped_path(name):
            return shipped
        raise line.mistake(_("“{name}” is neither a shipped grammar nor a file beside this one.", name=name), column)
