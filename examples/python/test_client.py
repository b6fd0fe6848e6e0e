"""Tests the client against a real server: MLMC=PATH/TO/mlmc python3 -m unittest"""

import datetime
import importlib
import importlib.util
import json
import os
import subprocess
import sys
import unittest

from mlmc_client import JobError, Mlmc, _plain

LAUNCHER = os.environ.get("MLMC", "mlmc")
CALL = {
    "process": {"type": "gbm", "spot": 100, "rate": 0.05, "volatility": 0.2},
    "option": {"type": "european", "right": "call", "strike": 100, "maturity": datetime.date(2027, 12, 18)},
    "valuation-date": datetime.date(2026, 12, 18),
    "history": {datetime.date(2026, 12, 17): 99},
}


class ClientTest(unittest.TestCase):
    def test_a_refused_job_costs_that_job_alone(self) -> None:
        with Mlmc(LAUNCHER) as mlmc:
            with self.assertRaisesRegex(JobError, "tolerance: must be"):
                mlmc.price(CALL | {"tolerance": -1})
            result = mlmc.price(CALL)
            self.assertAlmostEqual(result["price"], 10.450584, delta=4 * result["rmse"])

    def test_more_jobs_than_the_pipes_hold_come_back_in_order(self) -> None:
        with Mlmc(LAUNCHER) as mlmc:
            results = mlmc.price_all(CALL | {"seed": seed} for seed in range(3000))
        self.assertEqual([result["job"]["seed"] for result in results], list(range(3000)))

    def test_a_server_that_does_not_start_says_so(self) -> None:
        with Mlmc(LAUNCHER, ["--threads=none"]) as mlmc, self.assertRaisesRegex(ConnectionError, "status 2"):
            mlmc.price(CALL)

    def test_a_job_keeps_its_id_when_its_file_is_missing(self) -> None:
        with Mlmc(LAUNCHER) as mlmc:
            result = mlmc.price_all([CALL | {"id": "mine", "history": {"file": "no-such.csv"}}])[0]
        self.assertEqual((result["id"], result["status"]), ("mine", "error"))

    @unittest.skipUnless(sys.platform == "linux", "elsewhere the next answer shows it")
    def test_a_server_stops_when_nobody_reads(self) -> None:
        endless = _plain(CALL | {"tolerance": 1e-9, "wiener": "pseudo-random", "max-time": 100})
        with subprocess.Popen([LAUNCHER, "serve"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as server:
            assert server.stdin and server.stdout
            print(json.dumps(_plain(CALL)), json.dumps(endless), sep="\n", file=server.stdin, flush=True)
            server.stdout.readline()
            server.stdout.close()
            self.assertIsNotNone(server.wait(timeout=50))

    @unittest.skipUnless(importlib.util.find_spec("numpy"), "needs NumPy")
    def test_numpy_times_are_dates_and_tenors(self) -> None:
        numpy = importlib.import_module("numpy")
        spans = [numpy.timedelta64(6, "M"), numpy.timedelta64(2, "W"), numpy.timedelta64(86400 * 10**9, "ns")]
        self.assertEqual(_plain(spans), ["6M", "14D", "1D"])
        self.assertEqual(_plain(numpy.array(["2027-06-18T16:00"], dtype="datetime64[ns]")), ["2027-06-18"])
