import os
import subprocess
import sys
import zipfile
from pathlib import Path

ROOT = Path(__file__).parents[1]


def test_the_wheel_runs_from_any_folder_with_its_resources(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("astadesk-*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
    script = (
        "import resources; from desk.cli.main import main\n"
        "assert 'site' in resources.FOLDER.parts\n"
        "assert main(['demo', 'out']) == main(['--home', 'home', '--screenshot', 'w.png']) == 0"
    )
    script += (
        "\nfrom desk.ui.shell.manual import Manual\n"
        "(manual := Manual(None)).show_guide_to('round')\n"
        "page = manual.text.source().toLocalFile()\n"
        "assert page.endswith('site/resources/manual/guides/en/trader.md')\n"
        "assert manual.text.document().resource(2, 'pictures/round.png').width() > 500"
    )
    env = os.environ | {"PYTHONPATH": str(tmp_path / "site"), "QT_QPA_PLATFORM": "offscreen"}
    done = subprocess.run(
        [sys.executable, "-c", script], cwd=tmp_path, env=env, capture_output=True
    )
    assert done.returncode == 0, done.stderr
