from triadic.core.files import read_json
from triadic.pipeline.job import job_of
from triadic.views.tables import side_by_side

LABELS = {"ghype": "gHypEG", "ergm": "ERGM", "unweighted": "unweighted", "wallenius": "Wallenius"}

with job_of(globals()) as job:
    fits = job.fits()[job.wildcards.dataset] | read_json(job.input.test)
    labelled = {LABELS[variant]: fit for variant, fit in fits.items()}
    side_by_side(labelled, job.settings["title"]).save(*job.output)
