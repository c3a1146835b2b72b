"""Run one unittest file and report in TAP: tap.py FILE [NAME-FRAGMENT...]."""

import importlib.util
import sys
import unittest


class TapResult(unittest.TestResult):
    def startTest(self, test):
        super().startTest(test)
        self.before = len(self.failures), len(self.errors), len(self.skipped)

    def stopTest(self, test):
        super().stopTest(test)
        failures, errors = self.failures[self.before[0]:], self.errors[self.before[1]:]
        skip = f" # SKIP {self.skipped[-1][1]}" if len(self.skipped) != self.before[2] else ""
        print(f"{'not ok' if failures or errors else 'ok'} {self.testsRun} {test.id()}{skip}", flush=True)


def main():
    spec = importlib.util.spec_from_file_location("test", sys.argv[1])
    module = sys.modules["test"] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    loader = unittest.TestLoader()
    loader.testNamePatterns = [f"*{fragment}*" for fragment in sys.argv[2:]] or None
    result = TapResult()
    loader.loadTestsFromModule(module).run(result)
    print(f"1..{result.testsRun}")
    for test, trace in result.failures + result.errors:
        print(f"{test}\n{trace}", file=sys.stderr)
    return 0 if result.wasSuccessful() and result.testsRun else 1


sys.exit(main())
