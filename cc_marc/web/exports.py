"""The workbench's routes for numbering an export and reviewing it."""

from flask import Blueprint, Response, abort, request, send_file

from cc_marc.marc.describe import describe
from cc_marc.result import Alternative, Result
from cc_marc.web.answers import MAX_UPLOAD, Json, body, parts_of, text
from cc_marc.web.jobs import Job, Jobs
from cc_marc.web.service import Service


def export_routes(service: Service) -> Blueprint:
    routes, jobs, library = Blueprint("exports", __name__), Jobs(service), service.library

    def job_of(key: str, at: int | None = None) -> Job:
        job = jobs.by_id.get(key) or abort(404, "this export is no longer here; drop it again")
        if at is not None and not (job.summary and at < len(job.queue)):
            abort(404, "there is no such record to review")
        return job

    @routes.post("/exports")
    def upload() -> Json:
        # No form of another site can send this type.
        if request.mimetype != "application/octet-stream":
            abort(415, "send the file as application/octet-stream")
        request.max_content_length = MAX_UPLOAD
        return {"id": jobs.add(request.args.get("name", "the export")[:100], request.stream)}

    @routes.get("/exports/<key>")
    def state(key: str) -> Json:
        job = job_of(key)
        summary = job.summary
        return {
            "name": job.name,
            "running": job.is_running,
            "progress": job.progress,
            "error": job.error,
            "statuses": summary.statuses if summary else {},
            "messages": [job.told(each) for each in (summary.notice, summary.advice, *summary.damage.lines) if each]
            if summary
            else [],
            "files": {kind: path.name for kind, path in job.files.items()},
            "doubtful": len(job.queue),
        }

    @routes.post("/exports/<key>/refresh")
    def refresh(key: str) -> Json:
        body()
        if (job := job_of(key)).is_stale:
            job.start()
        return {}

    @routes.get("/exports/<key>/files/<kind>")
    def download(key: str, kind: str) -> Response:
        job = job_of(key)
        if job.is_stale or job.is_running:
            abort(409, "the files lack the latest decisions; try again")
        return send_file(job.files.get(kind) or abort(404), "application/octet-stream", as_attachment=True)

    @routes.get("/exports/<key>/doubtful/<int:at>")
    def doubtful(key: str, at: int) -> Json:
        job = job_of(key, at)
        record, result = job.doubtful(at)
        book = describe(record)
        candidates: list[Result | Alternative] = [*[result] * bool(result.class_number), *result.alternatives]
        facts = {
            "Title": ": ".join(filter(None, (book.full_title, book.subtitle))),
            "By": " ".join(book.author) if book.author else book.main_entry,
            "Year": str(book.year or ""),
            "Class numbers": "; ".join((*book.dewey, *book.lcc, *book.udc)),
            "Subjects": "\n".join(map(str, book.headings)),
            "Notes": " ".join((*book.series, *book.notes)),
        }
        return {
            "facts": [fact for fact in facts.items() if fact[1]],
            "decided": job.decided[at].call_number if at in job.decided else "",
            "candidates": [
                {
                    "number": each.class_number,
                    "confidence": each.confidence,
                    "evidence": each.evidence,
                    "parts": parts_of(library, each.class_number),
                }
                for each in candidates
            ],
        }

    @routes.post("/exports/<key>/doubtful/<int:at>")
    def decide(key: str, at: int) -> Json:
        job, number = job_of(key, at), text(body(), "number")
        job.decide(at, library.edition.typed_decision(number) if "typed" in body() else number)
        return {"call_number": job.decided[at].call_number}

    return routes
