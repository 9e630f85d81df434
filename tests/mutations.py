"""Seeded damage to a document."""

from hypothesis import strategies as st

FRAGMENTS = (
    *[
        ":",
        "-",
        "[",
        "]",
        "{",
        "}",
        ",",
        "#",
        "&",
        "*",
        "!",
        "|",
        ">",
        "'",
        '"',
        "\\",
        "%",
        "@",
        "?",
        "~",
        "---",
        "...",
        "<<:",
        "&a",
        "*a",
        "!!int",
        "0",
        "-1",
        "1e999",
        "0,5",
        "12.000",
        "true",
        "null",
        "unknown",
        "none",
        "sil-3",
        "x_",
        "“",
        "é",
        "😀",
    ],
    *(
        "\n",
        "\t",
        "  ",
        "\x00",
        "\n  ",
        ": {}",
        ": []",
        "\n## Testing\n",
        "```",
        "<!--",
        "\n    range: [none, high]",
        "\nextends: gate\n",
    ),
)


@st.composite
def mutated(draw, text):
    lines = text.split("\n")
    for _ in range(draw(st.integers(1, 3))):
        index = draw(st.integers(0, len(lines) - 1))
        line, fragment = lines[index], draw(st.sampled_from(FRAGMENTS))
        cut = draw(st.integers(0, len(line)))
        other = lines[draw(st.integers(0, len(lines) - 1))]
        key = line.partition(":")[0]
        changes = (
            "",
            line[:cut],
            line[:cut] + fragment + line[cut:],
            f"{key}: {fragment}",
            f"{line}\n{other}",
            f"{key}:{other.partition(':')[2]}",
            f"  {line}",
        )
        lines[index] = draw(st.sampled_from(changes))
    return "\n".join(lines)
