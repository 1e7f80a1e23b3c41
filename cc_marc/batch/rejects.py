"""The file of damaged records, which is made only if there are any."""

from collections.abc import Callable

from cc_marc.batch.output import Output
from cc_marc.marc.source import Source


class Rejects:
    def __init__(self, source: Source, new_output: Callable[[], Output]) -> None:
        self._header, self._footer = source.marc_format().rejects
        self._new_output = new_output
        self.output: Output | None = None

    def add(self, record: bytes) -> None:
        if not self.output:
            self.output = self._new_output()
            self.output.write(self._header)
        self.output.write(record)

    def finish(self) -> None:
        if self.output:
            self.output.write(self._footer)
