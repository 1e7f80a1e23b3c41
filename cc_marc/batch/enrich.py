"""Enriching one export."""

from collections import Counter
from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import dataclass, field, replace
from pathlib import Path

from cc_marc import pipeline
from cc_marc.batch import report
from cc_marc.batch.output import Output, check_distinct, publish_all
from cc_marc.batch.workers import analysed_batches
from cc_marc.errors import FileError, RecordError
from cc_marc.library import Library
from cc_marc.marc import marcxml
from cc_marc.marc.classification import with_classification
from cc_marc.marc.encoding import CodePageWatch
from cc_marc.marc.formats import MARCXML, STANDARD_STREAM, Format, Source, format_for, open_source
from cc_marc.marc.record import Damaged, Record
from cc_marc.result import Result, Status

_LISTED_DAMAGE = 20

# Called with the records done in this pass and, in the second pass, their total.
Progress = Callable[[int, int | None], None]


@dataclass(kw_only=True)
class Summary:
    """`main_classes` counts the numbered records by the first digit of their class number."""

    statuses: Counter[Status] = field(default_factory=Counter)
    main_classes: Counter[str] = field(default_factory=Counter)
    # The file of damaged records, if there are any, and a line on each of the first few.
    rejects: str | None = None
    damage: list[str] = field(default_factory=list)


def enrich(
    library: Library,
    source_name: str,
    output_name: str,
    report_name: str | None,
    register: str | None,
    jobs: int = 1,
    progress: Progress = lambda done, total: None,
) -> Summary:
    with ExitStack() as stack:
        # By its name, so that a slip of the hand cannot put a report over the settings or a register.
        if report_name and Path(report_name).suffix.lower() not in (".csv", ".txt", ""):
            raise FileError(f"{report_name}: the report's name must end in .csv")
        if register == STANDARD_STREAM:
            raise FileError("the register must be a file")
        source = stack.enter_context(open_source(source_name))
        stem = "cc-marc" if output_name == STANDARD_STREAM else output_name.removesuffix(Path(output_name).suffix)
        rejects_name = f"{stem}.rejects{source.marc_format().suffix}"
        names = {
            "output": output_name,
            "report": report_name,
            "rejects file": rejects_name,
            "register": register,
        }
        check_distinct({"input": source_name, **names})
        writer = _Writer(library, source, output_name, report_name, rejects_name, stack)
        run = stack.enter_context(pipeline.Run(library, Path(register) if register else None))

        total, watch = 0, CodePageWatch()
        for batch, known in analysed_batches(source.records(), pipeline.recognise, library.settings, jobs):
            run.survey(known)
            for item in batch if writer.converts_text else ():
                if isinstance(item, Record):
                    watch.see(b"\x1f ".join(data for _, data in item.fields), item.encoding)
            total += len(batch)
            progress(total, None)
        if watch.suspects_code_page():
            raise FileError(
                f"{source.name}: its accents are neither UTF-8 nor MARC-8, so XML would garble them. "
                "Write a .mrc file instead, which keeps every byte."
            )

        for batch, analysed in analysed_batches(source.records(), pipeline.analyse, library.settings, jobs):
            results = iter(run.number(analysed))
            for item in batch:
                if isinstance(item, Damaged):
                    writer.set_aside(item.source, Result(status="damaged", evidence=item.reason))
                else:
                    writer.write(item, next(results))
            progress(writer.summary.statuses.total(), total)
        writer.finish()
        return writer.summary


def _output_format(name: str, source: Source) -> Format:
    if found := format_for(name):
        return found
    if Path(name).suffix:
        raise FileError(f"{name}: the output's name must end in .mrc (ISO 2709) or .xml (MARCXML)")
    return source.marc_format()


class _Writer:
    def __init__(
        self,
        library: Library,
        source: Source,
        name: str,
        report_name: str | None,
        rejects_name: str,
        stack: ExitStack,
    ) -> None:
        self._library, self._source, self._rejects_name, self._stack = library, source, rejects_name, stack
        self._format, self._source_format = _output_format(name, source), source.marc_format()
        self.converts_text = self._format is MARCXML and self._source_format is not MARCXML
        self._records = Output(name, stack)
        self._records.write(self._format.header)
        self._report = Output(report_name, stack) if report_name else None
        if self._report:
            self._report.write(report.header())
        self._rejects: Output | None = None
        self.summary = Summary()

    def write(self, record: Record, result: Result) -> None:
        number = pipeline.classification(self._library, result)
        try:
            self._records.write(self._format.serialise(with_classification(record, number) if number else record))
        except RecordError as error:
            damaged = Result(status="damaged", id=result.id, title=result.title, evidence=str(error))
            self.set_aside(record.source or self._source_format.serialise(record), damaged)
            return
        if self.converts_text and marcxml.has_control_characters(record):
            result = replace(result, evidence=f"{result.evidence}; a control character is written as \ufffd in XML")
        self._count(result)

    def set_aside(self, source: bytes, result: Result) -> None:
        if not self._rejects:
            self._rejects, self.summary.rejects = Output(self._rejects_name, self._stack), self._rejects_name
            self._rejects.write(self._source_format.header)
        self._rejects.write(source)
        position = self._count(result)
        if len(self.summary.damage) < _LISTED_DAMAGE:
            self.summary.damage.append(f"{self._source.name}, record {position}: {result.evidence}")

    def _count(self, result: Result) -> int:
        self.summary.statuses[result.status] += 1
        self.summary.main_classes.update(result.class_number[:1])
        position = self.summary.statuses.total()
        if self._report:
            self._report.write(report.row(position, result))
        return position

    def finish(self) -> None:
        self._records.write(self._format.footer)
        if self._rejects:
            self._rejects.write(self._source_format.footer)
        # The records last: when they appear, so has everything else.
        publish_all([output for output in (self._rejects, self._report, self._records) if output])
