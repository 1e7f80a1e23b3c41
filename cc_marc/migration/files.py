"""The files that a run of a migration writes."""

from collections.abc import Iterator
from contextlib import ExitStack
from functools import reduce
from pathlib import Path
from typing import NamedTuple

from cc_marc.batch.output import Output, check_distinct, publish_all
from cc_marc.batch.rejects import Rejects
from cc_marc.errors import FileError
from cc_marc.ils.evergreen import move_script
from cc_marc.ils.holdings import rewritten, with_dewey, without_collection
from cc_marc.library import Library
from cc_marc.marc.classification import with_classification
from cc_marc.marc.formats import ISO2709, MARCXML
from cc_marc.marc.items import EVERGREEN, with_field
from cc_marc.marc.record import Record
from cc_marc.marc.source import Source
from cc_marc.migration import lists
from cc_marc.migration.label_sheets import Sheet
from cc_marc.migration.labels import labels_pdf
from cc_marc.migration.plan import Move, Options
from cc_marc.migration.undo import restored
from cc_marc.pipeline.run import classification
from cc_marc.result import Result


class Request(NamedTuple):
    """With `plan_only` there are no labels and nothing to load, so no number is fixed."""

    folder: Path
    register: Path
    review: Path | None
    options: Options
    plan_only: bool
    sheet: Sheet
    start: int
    per_metre: int
    list_suffix: str
    jobs: int


def in_evergreen(moves: list[Move]) -> bool:
    return any(move.item.layout is EVERGREEN and move.item.barcode for move in moves)


class Files:
    """Those of the whole collection, and in their own folder those of the stage."""

    def __init__(self, source: Source, request: Request, stack: ExitStack) -> None:
        self._source, self._request, self._stack, self._outputs = source, request, stack, list[Output]()
        self._format = ISO2709 if source.format is ISO2709 else MARCXML
        self.records_name, self.undo_name = f"records{self._format.suffix}", f"undo{self._format.suffix}"
        self._stage = request.folder / request.options.stage.folder
        try:
            (request.folder if request.plan_only else self._stage).mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise FileError(f"{request.folder}: cannot make this folder: {error.strerror}") from None
        self.rejects = Rejects(source, lambda: self.whole(f"rejects{source.marc_format().suffix}"))
        self._loads = (
            [] if request.plan_only else [self._of_stage(name) for name in (self.records_name, self.undo_name)]
        )
        for output in self._loads:
            output.write(self._format.header)

    def _output(self, path: Path) -> Output:
        check_distinct({"input": self._source.name, "result": str(path), "register": str(self._request.register)})
        self._outputs.append(Output(str(path), self._stack))
        return self._outputs[-1]

    def whole(self, name: str) -> Output:
        return self._output(self._request.folder / name)

    def _of_stage(self, name: str) -> Output:
        return self._output(self._stage / name)

    def add_record(self, library: Library, record: Record, result: Result, moves: list[Move]) -> None:
        """Raises `RecordError`, before anything of it is written, if the format cannot hold it."""
        stage, serialise = self._request.options.stage, self._format.serialise
        moved = [move for move in moves if move.fate == "moved" and stage.has(move.item, move.dewey)]
        if not (self._loads and serialise and (moved or any(move.fate == "move" for move in moves))):
            return
        numbers = {
            move.item: move.label.call_number for move in moves if move.fate == "move" and move.item.position >= 0
        }
        is_koha = any(item.layout is not EVERGREEN for item in numbers)
        # An 082 is added afterwards, since it moves the items.
        dewey = [field for field in with_dewey(record).fields if field.tag not in record.tags]
        new = reduce(with_field, dewey, rewritten(record, result, numbers, is_koha))
        number = classification(library, result)
        new, old = with_classification(new, number) if number else new, restored(record, moved)
        for output, data in zip(self._loads, (serialise(new), serialise(old)), strict=True):
            output.write(data)

    def add_lists(self, library: Library, moves: list[Move]) -> int:
        """Gives how many labels are very small."""
        request, suffix = self._request, self._request.list_suffix
        left = [move for move in moves if move.fate in ("other scheme", "already Colon")]
        lists.write_list(sorted(moves, key=lambda move: move.item.barcode), suffix, self.whole(f"concordance{suffix}"))
        lists.write_list(left, suffix, self.whole(f"left-alone{suffix}"))
        if request.plan_only:
            return 0
        # Those that a fresh export shows as loaded may still be waiting for their labels.
        stage = request.options.stage
        pulled = lists.in_old_order(
            move for move in moves if move.fate == "move" or (move.fate == "moved" and stage.has(move.item, move.dewey))
        )
        lists.write_list(pulled, suffix, self._of_stage(f"pull-list{suffix}"))
        lists.write_list(lists.in_new_order(library, pulled), suffix, self._of_stage(f"shelving-list{suffix}"))
        labels = ((move.label.call_number, move.item.barcode or move.label.record) for move in pulled)
        pdf, small = labels_pdf(labels, request.sheet, request.start)
        self._of_stage("labels.pdf").write(pdf)
        if in_evergreen(pulled):
            for name, back in (("evergreen-items.sql", False), ("evergreen-undo.sql", True)):
                self._of_stage(name).write(move_script(_evergreen_moves(pulled), back).encode())
        return small

    def publish(self) -> None:
        for output in self._loads:
            output.write(self._format.footer)
        self.rejects.finish()
        publish_all(self._outputs)


def _evergreen_moves(moves: list[Move]) -> Iterator[tuple[str, str, str]]:
    for item, label, *_ in (move for move in moves if move.item.layout is EVERGREEN and move.item.barcode):
        yield (
            item.barcode,
            label.old_call_number,
            without_collection(label.call_number) if item.prefix else label.call_number,
        )
