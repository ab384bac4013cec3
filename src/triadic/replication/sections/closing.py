"""The last section: the data, the software, and where each result comes from."""

from collections.abc import Mapping
from typing import Any

import yaml

from triadic.views.pages import page
from triadic.views.pages.page import Block


def provenance_blocks(provenance: Mapping[str, Any]) -> list[Block]:
    config = yaml.safe_dump(
        provenance["config"], sort_keys=False, allow_unicode=True, default_flow_style=None
    )
    return [
        page.text(f"Commit: {provenance['commit']}. Seed: {provenance['config']['seed']}."),
        page.software(),
        *(page.text(f"{title}: {credit}") for title, credit in provenance["credits"].items()),
        page.listing("Data files (SHA-256)", "\n".join(provenance["checksums"])),
        page.listing("Config, with defaults filled in", config),
    ]
