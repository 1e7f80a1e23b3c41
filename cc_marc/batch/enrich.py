"""Enriching one export."""

from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path
from typing import NamedTuple

from cc_marc.batch.output import check_distinct, check_table_name
from cc_marc.batch.passes import numbered
from cc_marc.batch.shelf_list import ShelfList
from cc_marc.batch.telling import Progress
from cc_marc.batch.writer import Summary, Writer, rejects_name
from cc_marc.catalogue.subject_fields import with_chain_headings
from cc_marc.errors import FileError
from cc_marc.ils.holdings import with_item_numbers
from cc_marc.library import Library
from cc_marc.marc.record import Damaged, Record
from cc_marc.marc.source import STANDARD_STREAM, open_source
from cc_marc.pipeline.run import Run, classification
from cc_marc.result import Result


class Files(NamedTuple):
    source: str
    output: str
    report: str | None = None
    register: str | None = None
    shelf_list: str | None = None


def enrich(
    library: Library,
    files: Files,
    jobs: int = 1,
    progress: Progress = lambda done, total: None,
    encoding: str | None = None,
    items: str | None = None,
    chain_headings: bool = False,
    observe: Callable[[Record, Result], None] = lambda record, result: None,
) -> Summary:
    """`items` names the library system whose item fields get call numbers too. `observe` sees each record written."""
    with ExitStack() as stack:
        check_table_name("report", files.report)
        check_table_name("shelf list", files.shelf_list)
        if files.register == STANDARD_STREAM:
            raise FileError("the register must be a file")
        source = stack.enter_context(open_source(files.source, encoding))
        outputs = {"output": files.output, "report": files.report, "shelf list": files.shelf_list}
        rejects = rejects_name(files.output, source)
        check_distinct({"input": files.source, **outputs, "rejects file": rejects, "register": files.register})
        writer = Writer(source, files.output, files.report, stack)
        shelf_list = ShelfList(library, files.shelf_list, stack) if files.shelf_list else None
        run = stack.enter_context(Run(library, Path(files.register) if files.register else None))
        for item, result in numbered(source, run, jobs, progress):
            if isinstance(item, Damaged):
                writer.set_aside(item.source, result)
                continue
            record = with_item_numbers(library, item, result, items) if items and result.class_number else item
            if chain_headings and result.class_number:
                record = with_chain_headings(library, record, result.class_number)
            if writer.write(record, result, classification(library, result)):
                observe(item, result)
                if shelf_list:
                    shelf_list.add(record, result)
        writer.finish([shelf_list.finish()] if shelf_list else [])
        writer.summary.advice = run.advice()
        return writer.summary
