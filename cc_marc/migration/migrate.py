"""One run of a migration: from the export to the folder of results."""

from collections import Counter
from contextlib import ExitStack
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path

from cc_marc.batch.passes import numbered
from cc_marc.batch.telling import Damage, Progress
from cc_marc.batch.workers import BATCH_SIZE
from cc_marc.errors import RecordError
from cc_marc.ils.holdings import with_dewey
from cc_marc.library import Library
from cc_marc.marc.record import Damaged
from cc_marc.marc.source import Source
from cc_marc.migration.files import Files, Request, in_evergreen
from cc_marc.migration.overview import overview
from cc_marc.migration.plan import Move, Planner
from cc_marc.migration.workbook import WORKBOOK, check_handed_back, read_decisions, write_workbook
from cc_marc.pipeline.run import Run
from cc_marc.register.migration import Memory


@dataclass
class Outcome:
    fates: Counter[str] = field(default_factory=Counter)
    damage: Damage = field(default_factory=Damage)
    held_by_labels: int = 0
    small_labels: int = 0


def migrate(library: Library, source: Source, request: Request, progress: Progress) -> Outcome:
    decisions = read_decisions(library, request.review) if request.review else {}
    source.marc_format()
    with ExitStack() as stack:
        files = Files(source, request, stack)
        run = stack.enter_context(Run(library, request.register))
        memory = Memory(run.database.connection)
        with run.database.transaction():
            check_handed_back(request.folder / WORKBOOK, memory.decisions(), decisions)
            memory.decide(decisions)
            decisions = memory.decisions()
        planner, moves, outcome = Planner(run, memory, decisions, request.options), list[Move](), Outcome()
        results = enumerate(numbered(source, run, request.jobs, progress, with_dewey), 1)
        while batch := list(islice(results, BATCH_SIZE)):
            with run.database.transaction():
                for position, (item, result) in batch:
                    own: list[Move] = []
                    try:
                        if isinstance(item, Damaged):
                            raise RecordError(item.reason)
                        result, own = planner.plan(item, result)
                        files.add_record(library, item, result, own)
                    except RecordError as error:
                        files.rejects.add(item.source)
                        outcome.damage.add(source.name, position, error)
                        own = [move._replace(fate="damaged") for move in own]
                    moves += own
        outcome.fates.update(move.fate for move in moves)
        outcome.held_by_labels = planner.held_by_labels
        write_workbook(library, planner.groups.values(), decisions, files.whole(WORKBOOK))
        outcome.small_labels = files.add_lists(library, moves)
        more = {"source": Path(source.name).name, "records": files.records_name, "undo": files.undo_name}
        page = overview(
            library, moves, planner.groups.values(), request.per_metre, is_evergreen=in_evergreen(moves), **more
        )
        files.whole("overview.html").write(b"".join(page))
        # Before the labels exist: a number that is fixed but not printed does no harm.
        with run.database.transaction():
            memory.add_labels(move.label for move in moves if move.fate == "move" and not request.plan_only)
        files.publish()
    return outcome
