"""Writing a run's records, report and rejects."""

from collections import Counter
from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field, replace
from pathlib import Path

from cc_marc.batch import report
from cc_marc.batch.output import Output, publish_all
from cc_marc.batch.rejects import Rejects
from cc_marc.batch.telling import Damage
from cc_marc.errors import FileError, RecordError
from cc_marc.marc import accessions, marcxml
from cc_marc.marc.classification import Classification, with_classification
from cc_marc.marc.formats import ISO2709, MARCXML, TABLE, Format, format_for
from cc_marc.marc.record import Record
from cc_marc.marc.source import STANDARD_STREAM, Source
from cc_marc.result import Result, Status
from cc_marc.sheets import row_writer


@dataclass(kw_only=True)
class Summary:
    """`main_classes` counts the numbered records by the first digit of their class number."""

    statuses: Counter[Status] = field(default_factory=Counter)
    main_classes: Counter[str] = field(default_factory=Counter)
    # The file of damaged records, if there are any, and a line on each of the first few.
    rejects: str | None = None
    damage: Damage = field(default_factory=Damage)
    notice: str = ""
    advice: str = ""


def rejects_name(output_name: str, source: Source) -> str:
    stem = "cc-marc" if output_name == STANDARD_STREAM else output_name.removesuffix(Path(output_name).suffix)
    return f"{stem}.rejects{source.marc_format().suffix}"


def _output_format(name: str, source: Source) -> Format:
    own = source.marc_format()
    found = format_for(name) if Path(name).suffix else own if own.serialise or own is TABLE else ISO2709
    if not found or (found is TABLE and own is not TABLE):
        tables = ", or .csv or .xlsx" if own is TABLE else ". For a table of the numbers, use --report"
        raise FileError(f"{name}: the output's name must end in .mrc, .xml, .mrk or .json{tables}")
    return found


class Writer:
    def __init__(self, source: Source, name: str, report_name: str | None, stack: ExitStack) -> None:
        self._source, self._format = source, _output_format(name, source)
        if self._format is not ISO2709:
            source.require_encoding()
        self._records, self._written, self._position = Output(name, stack), 0, 0
        self._records.write(self._format.header)
        self._table = row_writer(name, self._records) if self._format is TABLE else None
        self._report_file = Output(report_name, stack) if report_name else None
        self._report = row_writer(report_name, self._report_file) if report_name and self._report_file else None
        if self._report:
            self._report.write(report.COLUMNS)
        self._rejects_name = rejects_name(name, source)
        self._rejects = Rejects(source, lambda: Output(self._rejects_name, stack))
        self.summary = Summary(notice=source.notice())

    def write(self, record: Record, result: Result, number: Classification | None) -> bool:
        """False if the record had to be set aside."""
        if serialise := self._format.serialise:
            try:
                data = serialise(with_classification(record, number) if number else record)
            except RecordError as error:
                self.set_aside(
                    record.source, Result(status="damaged", id=result.id, title=result.title, evidence=str(error))
                )
                return False
            self._records.write(self._format.between + data if self._written else data)
            self._written += 1
        elif self._table:
            sheet, rows = accessions.rows_with(record, report.outcome(result), result.status == "kept")
            for row in rows:
                self._table.write(row, sheet)
        if self._format is MARCXML and marcxml.has_control_characters(record):
            result = replace(result, evidence=f"{result.evidence}; a control character is written as \ufffd in XML")
        self._count(result)
        return True

    def set_aside(self, source: bytes, result: Result) -> None:
        self._rejects.add(source)
        self.summary.rejects = self._rejects_name
        self._count(result)
        self.summary.damage.add(self._source.name, self._position, result.evidence)

    def _count(self, result: Result) -> None:
        self._position += 1
        self.summary.statuses[result.status] += 1
        if result.class_number:
            self.summary.main_classes[result.class_number[0]] += 1
        if self._report:
            self._report.write(report.row(self._position, result))

    def finish(self, others: Sequence[Output] = ()) -> None:
        self._records.write(self._format.footer)
        for rows in filter(None, (self._table, self._report)):
            rows.close()
        self._rejects.finish()
        # The records last: when they appear, so has everything else.
        publish_all([output for output in (*others, self._rejects.output, self._report_file, self._records) if output])
