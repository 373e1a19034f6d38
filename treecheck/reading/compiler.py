# SPDX-License-Identifier: GPL-2.0
"""Compiles a tree's source, and finds what it includes."""

import codecs
import os
import re
import subprocess
import sys
from pathlib import Path

from treecheck.reading.kernel import PREFIXES, Kernel
from treecheck.reading.model_header import BOARDS, UNDEFINED, ModelHeader
from treecheck.spelling import option

CPP = ["cpp", "-nostdinc", "-undef", "-D__DTS__", "-x", "assembler-with-cpp"]
HOW_TO_BUILD = ("Build it in its kernel's source with \"make dtbs\", or copy /sys/firmware/fdt "
                "from the running board")
# How cpp and dtc each say that an included file is missing.
MISSING = re.compile(r'fatal error: ([^:\n]+): No such file|Couldn\'t open "([^"\n]+)"')
ERROR_DIRECTIVE = re.compile(r'([^/\n]+):\d+:\d+: error: #error "?([^"\n]*)')
# Such as &{label/child}, which dtc reads from version 1.7 on.
LABEL_PATH = re.compile(r"&\{\w[^}\s]*\}")
TIMEOUT_S = 60


def decode(data: bytes) -> str:
    """A wrong code page does no harm, since only comments and free text go beyond ASCII."""
    utf16 = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    text = data.decode("utf-16" if utf16 else "utf-8-sig", errors="replace")
    return re.sub(r"\r\n?", "\n", text).replace("\N{NO-BREAK SPACE}", " ")


def run(command: list[str], data: bytes, folder: Path | None = None) -> tuple[bytes, str]:
    """Returns the command's output, and its error message if it failed."""
    try:
        ran = subprocess.run(command, input=data, capture_output=True, timeout=TIMEOUT_S,
                             cwd=folder, env={**os.environ, "LC_ALL": "C"})
    except (OSError, subprocess.TimeoutExpired):
        return b"", f"{command[0]} cannot be run, or does not finish"
    if ran.returncode:
        return ran.stdout, ran.stderr.decode(errors="replace").strip() or f"{command[0]} crashed"
    return ran.stdout, ""


class Compiler:
    def __init__(self, file: Path, text: str, kernel: Kernel, header: ModelHeader) -> None:
        self.file, self.text, self.kernel, self.header = file, text, kernel, header
        nearby = [folder / "include" for folder in file.resolve().parents]
        kernels = [root / part for root in kernel.roots for part in (PREFIXES, "include")]
        self.folders = [file.parent.absolute(), *filter(os.path.isdir, nearby + kernels)]
        self.dtc = "dtc"
        self.cpp_flags: list[str] = []
        # The text as cpp has expanded it, with the files that it includes.
        self.whole = text

    def attempt(self) -> tuple[bytes, str]:
        name = re.sub(r'[^ -~]|["\\]', "?", self.file.name)
        # For a source on standard input, cpp and dtc look for includes in the current folder first.
        home = self.folders[0]
        data, error = run([*CPP, *self.cpp_flags, *(f"-I{folder}" for folder in self.folders)],
                          f'#line 1 "{name}"\n{self.text}\n'.encode(errors="replace"), home)
        self.whole = data.decode(errors="replace")
        if error:
            return data, error
        # -@ keeps the labels, which the user's overlays and the written overlay refer to.
        return run([self.dtc, "-q", "-@", "-O", "dtb", *(f"-i{folder}" for folder in self.folders)],
                   data, home)

    def add_folder_of(self, name: str) -> bool:
        """Looks for an included file among our overlays' files and in the kernel's source.

        Returns whether it has found a new folder to search.
        """
        if (BOARDS / name).is_file() and BOARDS not in self.folders:
            self.folders.append(BOARDS)
            return True

        is_header = name.startswith("dt-bindings/")
        source = self.kernel.source_for("dt-bindings" if is_header else name)
        if not source:
            return False
        if (source / PREFIXES / name).is_file():
            found = [source / PREFIXES]
        else:
            found = [Path(folder) for arch in sorted(source.glob("arch/*/boot/dts"))
                     for folder, _, _ in os.walk(arch) if os.path.isfile(f"{folder}/{name}")]
        if not found or found[0] in self.folders:
            return False

        self.kernel.has_borrowed_tree |= not is_header and not self.kernel.source
        self.folders += [found[0], source / PREFIXES]
        return True

    def take_kernels_dtc(self) -> bool:
        built = (str(root / "scripts/dtc/dtc") for root in self.kernel.roots)
        dtc, self.dtc = self.dtc, next(filter(os.path.isfile, built), self.dtc)
        return dtc != self.dtc

    def explain(self, error: str) -> str:
        file = self.file
        said = "\n".join(error.splitlines()[:6])
        if refusal := ERROR_DIRECTIVE.search(error):
            model = f" for {self.header.panel}" * bool(self.cpp_flags)
            return f"{file} does not compile{model}, since {refusal[1]} says: {refusal[2]}"
        if MISSING.search(error):
            return (f"{said}\n{file} includes a file that is not here. Give its kernel's source as "
                    f"{option('kdir')}, or give the compiled file. {HOW_TO_BUILD}")
        if "memory exhausted" in error or "crashed" in error:
            return f"{file} is nested too deeply for dtc, or is no device tree"
        if (form := LABEL_PATH.search(self.whole)) and "syntax error" in error:
            version = run([self.dtc, "--version"], b"")[0].decode(errors="replace")
            if re.search(r"DTC v?1\.[0-6]\b", version):
                return (f"{file} has {form[0]}, for which this dtc is too old. Install dtc 1.7, "
                        f"give a built kernel as {option('kdir')}, or give the compiled file")

        around = ("needs the board's tree around it. Begin it with #include \"BOARD.dts\", and put "
                  "new nodes inside / { ... };")
        is_alone = not re.search(r"^\s*[#/]include/?\s*[\"<].*\.dtsi?[\">]", self.text, re.M)
        has_root = "/plugin/" in self.whole or re.search(r"(?<![\w/])/\s*\{", self.whole)
        if is_alone and not (has_root and "/dts-v1/" in self.whole):
            return f"{file} is only a snippet, and {around}"
        return (f"{said}\n{file} does not compile here. Mend that, or give the compiled file. "
                f"{HOW_TO_BUILD}" + f". If it is only a snippet, it {around}" * is_alone)

    def compile(self) -> bytes:
        while True:
            blob, error = self.attempt()
            if not error:
                return blob
            if missing := MISSING.search(error):
                has_remedy = self.add_folder_of(missing[1] or missing[2])
            elif UNDEFINED.search(self.whole) and not self.cpp_flags:
                self.cpp_flags, has_remedy = self.header.flags_for(self.file), True
            else:
                has_remedy = bool(LABEL_PATH.search(self.whole)) and self.take_kernels_dtc()
            if not has_remedy:
                sys.exit(self.explain(error))
