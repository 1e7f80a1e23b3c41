"""A possible subject for a book, with its reasons and doubts."""

from dataclasses import dataclass, replace

from cc_marc.scheme.subject import Subject

# Each doubt takes a number from any starting confidence to below the default threshold.
_DOUBT_FACTOR = 0.65


@dataclass(frozen=True)
class Individual:
    """The one person whose year of birth is in the class number."""

    name: str
    birth: int
    death: int | None = None


@dataclass(frozen=True)
class Candidate:
    subject: Subject
    # How far the kind of evidence is trusted, before doubts.
    trust: float
    reasons: tuple[str, ...] = ()
    doubts: tuple[str, ...] = ()
    individual: Individual | None = None
    # Names of the one literary work that the book holds or treats, ready for comparing.
    work_names: tuple[str, ...] = ()

    @property
    def confidence(self) -> float:
        return round(self.trust * _DOUBT_FACTOR ** len(self.doubts), 2)

    def because(self, reason: str, subject: Subject | None = None) -> "Candidate":
        return replace(self, subject=subject or self.subject, reasons=(*self.reasons, reason))

    def doubting(self, doubt: str) -> "Candidate":
        return replace(self, doubts=(*self.doubts, doubt)) if doubt else self
