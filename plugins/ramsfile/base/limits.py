"""Limits on input, set well above real use. The manual's table is made from this file."""

MEGABYTE = 1_000_000

DOCUMENT_BYTES = 5 * MEGABYTE
"""Bytes in one Markdown document or sign-off file."""
DOCUMENTS = 50_000
"""Documents in one RAMS file."""
NESTING = 50
"""Levels of nesting in YAML, XML and success logic."""
YAML_VALUES = 500_000
"""Values in one frontmatter, with each alias counted at its full size."""
PARAGRAPH_CHARACTERS = 100_000
"""Characters of Markdown without a blank line."""
INHERITANCE_DEPTH = 50
"""Steps in a chain of `extends`."""
DATA_BYTES = 50 * MEGABYTE
"""Bytes in one image, Open-PSA file, workbook, failure log or source file."""
EVIDENCE_BYTES = 500 * MEGABYTE
"""Bytes in one evidence file."""
UPLOAD_BYTES = 100 * MEGABYTE
"""Bytes in one file that is given to the editor."""
REPORT_BYTES = 1_000 * MEGABYTE
"""Bytes in a report that is verified; for a DOCX, once unpacked."""
WORKBOOK_UNPACKED_BYTES = 200 * MEGABYTE
"""Bytes in a workbook once unpacked."""
SHEET_CELLS = 3_000_000
"""Cells in one workbook or CSV file."""
COMMON_CAUSE_MEMBERS = 12
"""Members of an MGL, alpha or phi group, each subset of which is an event."""
EVENT_TREE_STEPS = 64
"""Steps in one event tree."""
SEQUENCES = 5_000
"""Sequences in one event tree. In an Open-PSA model: paths from one initiating event, through all links."""
PATH_INSTRUCTIONS = 1_000
"""Forks and instructions on one path through Open-PSA event trees, with all rules written out."""
BDD_NODES = 10_000_000
"""BDD nodes for one fault tree. Raise it with `node_limit` in the dossier, or `tree --node-limit`."""
TRIALS = 10_000_000
"""Trials of `tree --uncertainty`."""
HORIZON_HOURS = 876_000
"""Hours over which a figure is averaged, which is 100 years. A longer test interval is also averaged whole."""
POINTS_IN_TIME = 300_000
"""Points in time for one average, seven between each two tests. Past that, the average is estimated."""
DRAWN_GATES = 400
"""Gates of a tree that are drawn. A larger tree is still solved."""
DRAWN_STEPS = 24
"""Steps of an event tree that is drawn. A larger one is still solved, and has its tables."""
DRAWN_SEQUENCES = 200
"""Lines of an event tree that is drawn."""
