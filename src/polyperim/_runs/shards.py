"""The file that one shard of a request leaves, and the checks that a set of them must pass."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from polyperim._errors import InputError
from polyperim._methods.job import Request
from polyperim._runs.ledger import Ledger
from polyperim._runs.plan import Shard
from polyperim._runs.worker import ENGINE
from polyperim._store import sealed


@dataclass(frozen=True)
class ShardFile:
    request: Request
    shard: Shard
    ledgers: Sequence[Ledger]  # finished; for each job in turn, one for each route

    def encode(self) -> bytes:
        request, shard = self.request, self.shard
        fields = {
            "request": {
                "kind": request.kind,
                "sizes": [request.sizes[0], request.sizes[-1]],
                "dim": request.dim,
                "method": request.method,
            },
            "shard": [shard.index, shard.count],
            "engine": ENGINE,
            "parts": [ledger.to_json() for ledger in self.ledgers],
        }
        return sealed.seal("shard", fields)

    @classmethod
    def from_json(cls, fields: sealed.Document) -> "ShardFile":
        first, last = fields["request"]["sizes"]
        request = Request(**{**fields["request"], "sizes": range(first, last + 1)})
        shard, ledgers = Shard(*fields["shard"]), list(map(Ledger.from_json, fields["parts"]))
        if not all(ledger.finished and ledger.shard == shard for ledger in ledgers):
            raise InputError("its work is not finished")
        if [x.plan.job for x in ledgers if not x.plan.second_route] != request.jobs():
            raise InputError("its parts are not those of its request")
        return cls(request, shard, ledgers)


def _read(path: Path) -> ShardFile:
    try:
        return sealed.read(path, "shard", ShardFile.from_json)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None


def join(paths: Sequence[Path]) -> tuple[Request, list[Ledger]]:
    """The request, and whole ledgers, from exactly one file of each shard."""
    if not paths:
        raise InputError("give the files of the shards")
    first = _read(paths[0])
    plans, count = [ledger.plan for ledger in first.ledgers], first.shard.count
    found: dict[int, tuple[Path, ShardFile]] = {}
    for path in paths:
        file = _read(path)
        if len({(x.kind, x.sizes, x.dim) for x in (file.request, first.request)}) > 1:
            raise InputError(
                f"{path} is a shard of `{file.request}`, but {paths[0]} of `{first.request}`"
            )
        if file.shard.count != count:
            raise InputError(f"{path} is shard {file.shard}, but {paths[0]} is {first.shard}")
        if [ledger.plan for ledger in file.ledgers] != plans:
            raise InputError(
                f"{path} and {paths[0]} divide the work differently: their method, --double-check "
                "or release differs"
            )
        if file.shard.index in found:
            raise InputError(
                f"shard {file.shard} is repeated: {found[file.shard.index][0]} and {path}"
            )
        found[file.shard.index] = path, file
    if missing := [f"{index}/{count}" for index in range(count) if index not in found]:
        more = f" and {len(missing) - 20} more" * (len(missing) > 20)
        raise InputError(f"missing: shard {', '.join(missing[:20])}{more} of `{first.request}`")
    parts = zip(*(file.ledgers for _, file in found.values()), strict=True)
    return first.request, [Ledger.joined(list(part)) for part in parts]
