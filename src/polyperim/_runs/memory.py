"""How much more memory this process may take."""

import os
import re
import resource
from collections.abc import Iterator, Sequence
from contextlib import suppress
from math import inf
from pathlib import Path
from typing import NamedTuple

_THREAD_BYTES = 80 << 20  # of address space: glibc reserves a stack and a heap for each thread


class _Cgroups(NamedTuple):
    """The names that one version of Linux's control groups uses."""

    controller: str  # in /proc/self/cgroup, and as a folder of /sys/fs/cgroup
    limit_file: str
    used_field: str  # of memory.stat; it leaves out the page cache, which gives way


_CGROUPS = (
    _Cgroups(controller="", limit_file="memory.max", used_field="anon"),
    _Cgroups(controller="memory", limit_file="memory.limit_in_bytes", used_field="total_rss"),
)


class Memory(NamedTuple):
    """Bytes to spare."""

    resident: float = inf
    address_space: float = inf

    def holds(self, peaks: Sequence[int]) -> bool:
        """Whether units with these peaks fit at once, each on its own thread."""
        total = sum(peaks)
        return total <= self.resident and total + len(peaks) * _THREAD_BYTES <= self.address_space

    @property
    def for_one_unit(self) -> float:
        return max(0, min(self.resident, self.address_space - _THREAD_BYTES))


def spare_memory(root: Path = Path("/")) -> Memory:
    """What the machine, the control groups and `ulimit` leave. `root` holds /proc and /sys."""
    free = 1024 * _field(root / "proc/meminfo", "MemAvailable")
    physical = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    return Memory(
        resident=min([free or physical, *_left_by_cgroups(root)]),
        address_space=min(_left_by_ulimit(root), default=inf),
    )


def in_bytes(amount: float) -> str:
    """An amount of memory, such as "350 MB" or "2.1 GB"."""
    return f"{amount / 1e9:,.1f} GB" if amount >= 1e9 else f"{amount / 1e6:.0f} MB"


def _text(path: Path) -> str:
    with suppress(OSError):
        return path.read_text(errors="replace")
    return ""


def _field(path: Path, name: str) -> int:
    """The number after `name` in one of the kernel's lists, or 0."""
    match = re.search(rf"^{name}:?\s+(\d+)", _text(path), re.MULTILINE)
    return int(match[1]) if match else 0


def _left_by_cgroups(root: Path) -> Iterator[int]:
    """For each group that holds this process and has a limit. SLURM sets it on an outer one."""
    for line in _text(root / "proc/self/cgroup").splitlines():
        _, controllers, name = line.split(":", 2)
        group = Path(name.lstrip("/"))
        for version in _CGROUPS:
            if version.controller not in controllers.split(","):
                continue
            for level in (group, *group.parents):
                folder = root / "sys/fs/cgroup" / version.controller / level
                if (limit := _text(folder / version.limit_file).strip()).isdigit():
                    yield int(limit) - _field(folder / "memory.stat", version.used_field)


def _left_by_ulimit(root: Path) -> Iterator[int]:
    for which, used in {resource.RLIMIT_AS: "VmSize", resource.RLIMIT_DATA: "VmData"}.items():
        limit, _ = resource.getrlimit(which)
        if limit != resource.RLIM_INFINITY:
            yield limit - 1024 * _field(root / "proc/self/status", used)
