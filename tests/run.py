# SPDX-License-Identifier: GPL-2.0
"""Runs the tests that KERNEL, SUITE and TEST select in the environment.

They come in two parts. The first needs only the demo's kernel, and is what runs without KERNEL.
KERNEL=rest is the other, and KERNEL=all is both.
"""

import os
import re
import subprocess
import sys
import time
import traceback
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial

from qemu.machine import DEFAULT_MODEL, EDID_PANEL, MODELS, OUT, TOP, Result, build
from qemu.sabrelite import run as sabrelite
from qemu.smdkc210 import run as exynos
from qemu.virt.run import boot
from tests import kunit, panics, real_trees
from tests.differential import run as differential
from tests.doctor import run as doctor

KERNELS = ["6.12-arm", "newest-arm64-debug", "newest-arm", "6.1-arm64"]
ONE_LINK_AND_TWO = [DEFAULT_MODEL, "auo,b156rw01-v1"]
GUEST_SUITES = ["kunit", "walk", "sequence", "backlight", "boot", "life", "supplies", "board",
                "nodes", "hosts", "edid", "random", "doctor", "differential", "trees", "exynos",
                "sabrelite", "panics"]
# Each is a script in tests/ that lists its cases, and runs the one it is given.
HOST_SUITES = sorted(script.stem for script in TOP.glob("tests/*.sh") if os.access(script, os.X_OK))


@dataclass
class Job:
    name: str
    run: Callable[[], Result]
    slow: bool = False


def arm_jobs(kernel: str) -> Iterator[Job]:
    """On mainline's own trees and display drivers, which only the arm kernel has."""
    weston = [("weston", DEFAULT_MODEL)] if kernel == KERNELS[0] else []
    for client, model in weston + [("modetest", model) for model in ONE_LINK_AND_TWO]:
        yield Job(f"{kernel} exynos {client} {model}",
                  partial(exynos.test, kernel, client, model), True)
    for name, case in sabrelite.CASES.items():
        yield Job(f"{kernel} sabrelite {name}", partial(sabrelite.test, kernel, *case))
    for board in panics.BOARDS:
        yield Job(f"{kernel} panics {board}", partial(panics.test, kernel, board))
    for name, test in differential.tests(kernel):
        yield Job(f"{kernel} differential {name}", test)


def release_of(kernel: str) -> str:
    return (OUT / kernel / "release").read_text().strip()


def guest_jobs(kernel: str, suites: list[str]) -> Iterator[Job]:
    debug, arm = kernel.endswith("-debug"), kernel.endswith("-arm")
    release = release_of(kernel)
    yield Job(f"{kernel} kunit", partial(kunit.test_parts, kernel), debug)
    for name, walk in kunit.walk_tests(kernel):
        yield Job(f"{kernel} walk {name}", walk, True)
    if arm:
        yield from arm_jobs(kernel)
    if "trees" in suites and not debug:
        yield from (Job(f"{kernel} trees {name}", run) for name, run in real_trees.tests(kernel))

    if "doctor" in suites and not debug:
        for name, test_of_doctor in doctor.tests(kernel):
            yield Job(f"{kernel} doctor {name}", test_of_doctor)

    for line in (OUT / kernel / "tests.txt").read_text().splitlines():
        suite, test, *words = line.split()
        if suite == "job" or debug != ("debug" in words) and "also-debug" not in words:
            continue
        if "arm" in words and not arm or "not-6.1" in words and release.startswith("6.1."):
            continue
        named = [word for word in words if word in MODELS or word == EDID_PANEL]
        # Models differ only in data and in their number of links, so two will do on the other
        # kernels. But each kernel's own host drivers judge each model's mode.
        each = MODELS if kernel == KERNELS[0] or suite == "hosts" else ONE_LINK_AND_TWO
        models = each if "each" in words else named or [DEFAULT_MODEL]
        # A model's data does not change how memory and locks are used.
        for model in models[-1:] if debug else models:
            yield Job(f"{kernel} {suite} {test} {model}",
                      partial(boot, kernel, test, model, " ".join(words)), debug or suite == "edid")


def run_script(suite: str, case: str) -> Result:
    script = subprocess.run([f"{TOP}/tests/{suite}.sh", case], stdin=subprocess.DEVNULL,
                            stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    if script.returncode:
        last_line = script.stdout.strip().rpartition("\n")[2]
        return Result("fail", last_line or f"exit status {script.returncode}", script.stdout)
    return Result("pass", "", script.stdout)


def host_jobs(suite: str, part: str) -> Iterator[Job]:
    # Listing also builds what the suite needs, in plain view.
    listed = subprocess.run([f"{TOP}/tests/{suite}.sh", f"--{part}"], stdout=subprocess.PIPE,
                            text=True)
    if listed.returncode:
        yield Job(f"host {suite} prepare", lambda: Result("fail", "it could not prepare", ""))
        return
    for case in listed.stdout.split():
        yield Job(f"host {suite} {case}", partial(run_script, suite, case), True)


def batches(unbuilt: list[str]) -> Iterator[list[Job]]:
    """Builds what each batch needs only when asked for it, while those before it run."""
    kernels = os.environ.get("KERNEL", "").split()
    suites = os.environ.get("SUITE", "").split()
    if unknown := set(suites) - {*GUEST_SUITES, *HOST_SUITES}:
        sys.exit(f"No suite {', '.join(unknown)}. Known: {' '.join(GUEST_SUITES + HOST_SUITES)}")
    if kernels in (["all"], ["rest"]):
        part = kernels[0]
        kernels = KERNELS if part == "all" else KERNELS[1:]
        suites = suites or GUEST_SUITES + HOST_SUITES
    else:
        # A suite on the host that is asked for by name runs whole.
        part = "all" if suites else "first"
        suites = suites or GUEST_SUITES + ([] if kernels else HOST_SUITES)

    if set(suites) & set(GUEST_SUITES):
        for kernel in kernels or KERNELS[:1]:
            try:
                build(kernel)
            except SystemExit:
                # A kernel that is newer than the driver must not keep the others from running.
                unbuilt.append(kernel)
                continue
            yield [job for job in guest_jobs(kernel, suites) if job.name.split()[1] in suites]
    # The slowest come last in the alphabet, and would leave a core idle at the end.
    for suite in reversed(HOST_SUITES):
        if suite in suites:
            yield list(host_jobs(suite, part))


def run_job(job: Job) -> Result:
    started = time.monotonic()
    try:
        result = job.run()
    except (Exception, SystemExit) as error:
        # Even a mistake in a test's own code must not hide the other tests' verdicts.
        result = Result("fail", f"{type(error).__name__}: {error}", traceback.format_exc())

    log = OUT / "logs" / f"{job.name.replace(' ', '_')}.log"
    log.write_text(result.console)
    report = f"{result.verdict:4} {job.name} ({time.monotonic() - started:.1f} s) {result.why}"
    if result.verdict == "fail":
        lines = re.findall(r"^(?!@log|@edge).+", result.console, re.M)
        report = "\n     ".join([report, *lines[-25:], f"whole log: {log}"])
    sys.stdout.write(f"{report.rstrip()}\n")
    sys.stdout.flush()
    return result


def print_kernels(jobs: list[Job]) -> None:
    """By their releases, since what a name stands for follows Debian's archive."""
    counts = Counter(job.name.split()[0] for job in jobs)
    del counts["host"]
    for kernel, count in counts.items():
        print(f"Linux {release_of(kernel)} ran {count} "
              f"{'test' if count == 1 else 'tests'} as {kernel}")


def print_the_rest() -> None:
    print(f"make test KERNEL=all adds the kernels {', '.join(KERNELS[1:])}, and on the host:")
    for suite in HOST_SUITES:
        if cases := subprocess.check_output([f"{TOP}/tests/{suite}.sh", "--name-rest"], text=True):
            print(f"  {suite}: {', '.join(cases.split())}")


def print_summary(results: list[tuple[str, Result]]) -> None:
    """Names the failures again, since a reader may have only the end of a long log."""
    verdicts = Counter(result.verdict for _, result in results)
    if verdicts["skip"]:
        print(f"{verdicts['skip']} skipped")
    for name, result in results:
        if result.verdict == "fail":
            print(f"failed: {name}: {' '.join(result.why.split())}")
    print(f"{verdicts['pass']} passed, {verdicts['fail']} failed")


def main() -> None:
    (OUT / "logs").mkdir(parents=True, exist_ok=True)
    started: dict[Future[Result], Job] = {}
    unbuilt: list[str] = []
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        try:
            for batch in batches(unbuilt):
                started |= {pool.submit(run_job, job): job
                            for job in sorted(batch, key=lambda job: not job.slow)
                            if os.environ.get("TEST", "") in job.name}
            results = [(job.name, future.result()) for future, job in started.items()]
        finally:
            pool.shutdown(cancel_futures=True)

    if not started and not unbuilt:
        sys.exit("No test matches KERNEL, SUITE and TEST" +
                 ("" if os.environ.get("KERNEL") else "; KERNEL=all has more"))
    print_kernels(list(started.values()))
    if not any(os.environ.get(choice) for choice in ("KERNEL", "SUITE", "TEST")):
        print_the_rest()
    results += [(kernel, Result("fail", "it, or the modules for it, did not build", ""))
                for kernel in unbuilt]
    print_summary(results)
    sys.exit(any(result.verdict == "fail" for _, result in results))


if __name__ == "__main__":
    main()
