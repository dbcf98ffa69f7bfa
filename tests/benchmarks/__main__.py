"""python -m tests.benchmarks: every benchmark, each in a process of its own."""

import subprocess
import sys
from pathlib import Path

failed = False
for path in sorted(Path(__file__).parent.glob("bench_*.py")):
    print(f"\n== {path.stem}", flush=True)
    run = subprocess.run([sys.executable, "-m", f"tests.benchmarks.{path.stem}"], check=False)
    failed |= run.returncode != 0
sys.exit(int(failed))
