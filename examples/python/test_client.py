"""Tests the client against a real server: MLMC=PATH/TO/mlmc python3 -m unittest"""

import datetime
import os
import unittest

from mlmc_client import JobError, Mlmc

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
