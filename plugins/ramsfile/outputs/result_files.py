"""The results as files, for the site and for the attachments of the PDF."""

from collections.abc import Iterator

from ramsfile.outputs import data, serialising
from ramsfile.outputs.event_tree_data import risk_data
from ramsfile.pages import addresses
from ramsfile.results.analysis import Analysis


def result_files(analysis: Analysis) -> Iterator[tuple[str, bytes]]:
    """Each with its name."""
    aspects = analysis.library.settings.method.aspects
    yield addresses.RESULTS_JSON, data.scores_json(analysis.tubs).encode()
    yield addresses.RESULTS_CSV, data.scores_csv(analysis.tubs, aspects).encode("utf-8-sig")
    if analysis.forest.tree_ids:
        trees = [data.tree_data(tree) for tree in analysis.trees]
        yield (
            addresses.TREES_JSON,
            serialising.as_json({"trees": trees, **risk_data(analysis.event_trees, analysis.outcomes)}).encode(),
        )
