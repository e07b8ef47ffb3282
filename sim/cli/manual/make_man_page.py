"""Write the man page from the program's own --help, so that the two always agree.

usage: make_man_page.py EDMACSIM
"""

import re
import subprocess
import sys

STATUSES = [
    ("0", "Done, and every check passed. Warnings leave it at 0 unless --strict is given."),
    ("1", "A check failed."),
    ("2", "Bad input or an I/O error. Nothing is printed on standard output."),
    ("128 + n", "Stopped by signal n."),
]


def roff(text: str) -> str:
    escaped = text.replace("\\", "\\e").replace("-", "\\-").replace("'", "\\(aq")
    return re.sub(r"^\.", r"\\&.", escaped, flags=re.MULTILINE)


def tagged(tag: str, text: str) -> str:
    return f".TP\n\\fB{roff(tag)}\\fR\n{roff(text)}"


def verbatim(text: str) -> str:
    return f".PP\n.nf\n{roff(text.strip(chr(10)))}\n.fi"


def command_section(name: str, help_text: str) -> list[str]:
    usage, rest = help_text.removeprefix("Usage: ").split("\n\n", 1)
    description, rest = rest.split("\nOptions:\n")
    options, examples = rest.split("\nExamples:\n")

    lines = [f".SH {name.upper()}", f"\\fB{roff(usage)}\\fR"]
    for paragraph in description.strip("\n").split("\n\n"):
        if paragraph.startswith("Cameras:"):
            paragraph = " ".join(paragraph.split())
        is_table = re.search(r"^ ", paragraph, flags=re.MULTILINE)
        lines.append(verbatim(paragraph) if is_table else f".PP\n{roff(paragraph)}")
    for option in options.splitlines():
        lines.append(tagged(*re.split(r"  +", option.strip(), maxsplit=1)))
    return lines + [".PP\nExamples:", verbatim(examples)]


def main(program: str) -> None:
    def output(*arguments: str) -> str:
        return subprocess.check_output([program, *arguments], text=True)

    _, about, listing, *_ = output("--help").split("\n\n")
    commands = [line.split(maxsplit=1) for line in listing.splitlines()[1:]]
    lines = [
        f'.TH EDMACSIM 1 "" "{output("--version").strip()}"',
        ".nh\n.ad l",  # a hyphen within an option or a field would look like part of it
        ".SH NAME\nedmacsim \\- simulate the EDMAC, the 2D DMA engine of Canon cameras",
        ".SH SYNOPSIS\n\\fBedmacsim\\fR \\fICOMMAND\\fR [\\fIOPTIONS\\fR]",
        f".SH DESCRIPTION\n{roff(about)}",
        "The rules of the hardware were worked out by the Magic Lantern community.",
        *(tagged(name, summary) for name, summary in commands),
    ]
    for name, _ in commands:
        help_text = output(name, "--help")
        lines += command_section(name, help_text)
        for word in re.findall(rf"of its own:\n  edmacsim {name} (\w+)", help_text):
            lines += command_section(f"{name} {word}", output(name, word, "--help"))
    lines += [".SH EXIT STATUS", *(tagged(*status) for status in STATUSES)]
    lines += [".SH SEE ALSO", "\\fBgtkwave\\fR(1), and the manual in share/doc/edmacsim."]
    print("\n".join(lines))


if __name__ == "__main__":
    main(*sys.argv[1:])
