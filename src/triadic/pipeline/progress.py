"""A line of progress for each tenth of a run, in place of five lines for each job."""

import logging

PARTS = 10
CHATTER = ("job_started", "job_finished", "run_info")  # Snakemake's names for these events


class Brief(logging.Filter):
    def __init__(self) -> None:
        super().__init__()
        self.shown = 0

    def filter(self, record: logging.LogRecord) -> bool:
        facts = record.__dict__
        event = getattr(facts.get("event"), "value", None)
        if event == "progress":
            before, self.shown = self.shown, PARTS * facts["done"] // max(facts["total"], 1)
            return self.shown > before
        return event not in CHATTER and not str(record.msg).startswith("Select jobs")


def shorten(logger: logging.Logger) -> None:
    """What goes to the terminal. The log file keeps every line."""
    for handler in logger.handlers:
        if not isinstance(handler, logging.FileHandler):
            handler.addFilter(Brief())
