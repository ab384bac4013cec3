# What happens around a real run. A dry run calls no hook, and so changes nothing.

from triadic.pipeline import closing, guard, lock
from triadic.views.pages.slots import fill_slots

TIMES_AT_START = {}

with plain_errors():
    guard.require_room_to_start()


onstart:
    with plain_errors():
        guard.require_startable_python()
        lock.lock_folder()
        guard.require_writable(results_folder())
    guard.keep_previous(results_folder())
    TIMES_AT_START.update(closing.times_in(results_folder()))


onsuccess:
    guard.release_previous(results_folder())
    with plain_errors():  # a section may have been finished after the report
        fill_slots(results_folder() / "report.html", results_folder() / "sections")
    print(closing.closing_words(results_folder(), TIMES_AT_START))


onerror:
    if guard.release_previous(results_folder()):
        print(
            f"The results that this run could not replace are in {results_folder()}/previous/."
        )
