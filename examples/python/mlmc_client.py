"""Prices jobs through one warm `mlmc serve`. It needs Python 3.9 and its standard library alone."""

from __future__ import annotations

import contextlib
import datetime
import json
import subprocess
import threading
from collections.abc import Iterable, Mapping, Sequence
from typing import IO, Any, cast

Job = Mapping[str, Any]
Result = dict[str, Any]


class JobError(Exception):
    """The server refused a job."""


class Mlmc:
    """A running server. Use it in a `with` block; threads that share it take turns."""

    def __init__(self, launcher: str = "mlmc", flags: Sequence[str] = ()) -> None:
        """Starts the server, with flags such as ["--plugins", "my-jars"]."""
        self._server = subprocess.Popen([launcher, "serve", *flags], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self._jobs = cast(IO[bytes], self._server.stdin)
        self._results = cast(IO[bytes], self._server.stdout)
        self._turn = threading.Lock()

    def price(self, job: Job) -> Result:
        """One job's result. Check its "status": a budget may have run out. A refused job raises JobError."""
        result = self.price_all([job])[0]
        if result["status"] == "error":
            raise JobError(result["error"])
        return result

    def price_all(self, jobs: Iterable[Job]) -> list[Result]:
        """Prices jobs side by side. The results are in order, and a refused job's has the status "error"."""
        lines = [json.dumps(_plain(job)).encode() + b"\n" for job in jobs]
        with self._turn:
            # The server stops reading while nobody takes its answers, so another thread writes.
            writer = threading.Thread(target=self._send, args=(lines,), daemon=True)
            writer.start()
            try:
                return [self._receive() for _ in lines]
            except BaseException:
                self._server.terminate()  # Its next answers would be taken for those of other jobs.
                self._results.close()
                raise
            finally:
                writer.join()

    def close(self) -> None:
        """Ends the server."""
        with contextlib.suppress(BrokenPipeError):
            self._jobs.close()
        self._results.close()
        self._server.wait()

    def __enter__(self) -> Mlmc:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _send(self, lines: list[bytes]) -> None:
        with contextlib.suppress(BrokenPipeError):  # The reader says so.
            self._jobs.writelines(lines)
            self._jobs.flush()

    def _receive(self) -> Result:
        line = self._results.readline()
        if not line:
            raise ConnectionError(f"mlmc serve ended with status {self._server.wait()}; see its standard error")
        return cast(Result, json.loads(line))


def _plain(value: Any) -> Any:
    """Dates, and NumPy's numbers and arrays, as JSON has them."""
    if isinstance(value, Mapping):
        return {_plain(key): _plain(entry) for key, entry in value.items()}
    if isinstance(value, (list, tuple)):
        return [_plain(entry) for entry in value]
    if isinstance(value, datetime.date):
        return f"{value:%Y-%m-%d}"
    if isinstance(value, datetime.timedelta):
        return _tenor(value / datetime.timedelta(days=1), "D")
    if getattr(getattr(value, "dtype", None), "kind", "") in ("m", "M"):
        return _numpy_time(value)
    return _plain(value.tolist()) if hasattr(value, "tolist") else value


def _numpy_time(value: Any) -> Any:
    """NumPy's own conversion gives a bare count for some units, which would pass for years."""
    if value.ndim:
        return [_plain(entry) for entry in value]
    if value != value:
        raise ValueError("NaT is no date and no length of time")
    if value.dtype.kind == "M":
        return str(value.astype("datetime64[D]"))
    unit = value.dtype.name.partition("[")[2].rstrip("]")
    if not unit:
        raise ValueError(f"{value!r} has no unit")
    if unit[-1] in "YM":
        return _tenor(value.astype("timedelta64[M]").astype("int64").item(), "M")
    return _plain(value.astype("timedelta64[us]").item())


def _tenor(count: float, unit: str) -> str:
    if count != int(count):
        raise ValueError(f"{count} days are no tenor; give whole days, or years as a number")
    return f"{int(count)}{unit}"
