"""The package, installed away from the checkout. Building it fetches hatchling."""

import io
import json
import re
import shutil
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

from pypdf import PdfReader

from ..support import finished
from .sites import CHECKOUT, Visitor, eventually, is_gone


def run(*command):
    result = subprocess.run(command, capture_output=True, text=True)
    assert result.returncode == 0, result.stderr


def wheel_from_git(source):
    """What `pip install git+URL` builds and then installs."""
    git = ("git", "-C", source, "-c", "user.name=Test", "-c", "user.email=test@example.org")
    run(*git, "init")
    run(*git, "add", ".")
    run(*git, "commit", "--no-gpg-sign", "--message=Package")
    url = f"git+{source.as_uri()}"
    run(sys.executable, "-m", "pip", "wheel", "--no-deps", f"--wheel-dir={source}", url)
    return next(source.glob("*.whl"))


def files_of(package):
    found = (file for file in package.rglob("*") if file.is_file() and file.suffix != ".pyc")
    return {file.relative_to(package) for file in found}


def test_the_installed_command_serves_and_reports(tmp_path, new_site):
    source, home = tmp_path / "source", tmp_path / "venv"
    for name in ("labsite", "templates", "static"):
        shutil.copytree(CHECKOUT / name, source / name, ignore=lambda *_: ["__pycache__"])
    for file in (CHECKOUT / "pyproject.toml", *CHECKOUT.glob("README.md")):
        shutil.copy(file, source)
    venv.create(home, symlinks=True)
    pip = (sys.executable, "-m", "pip", f"--python={home}/bin/python")
    run(*pip, "install", "--no-deps", "--no-compile", wheel_from_git(source))
    packages = Path(sysconfig.get_path("purelib", "venv", {"base": home}))
    (packages / "dependencies.pth").write_text(sysconfig.get_path("purelib"))
    beside = {
        name / file
        for name in map(Path, ("templates", "static"))
        for file in files_of(source / name)
    }
    assert files_of(packages / "labsite") == files_of(source / "labsite") | beside
    shutil.rmtree(source)

    # Closed to the account that runs PostgreSQL for root, and too long for a socket.
    folder = tmp_path / "closed" / ("प्रयोगशाला's data " * 4) / ("x" * 120)
    folder.mkdir(parents=True)
    (tmp_path / "closed").chmod(0o700)
    site = new_site(folder, program=[home / "bin/soilsheet"])

    server = site.serve()
    visitor = Visitor(server)
    status, page = visitor.ask(re.search(r"/set-up/\w+", server.output)[0])
    assets = re.findall(r'"(/static/[^"]+)"', page.decode())
    assert status == 200
    assert {visitor.ask(path)[0] for path in assets} == {200}
    assert (tmp_path / "closed").stat().st_mode & 0o777 == 0o700

    (folder / "sheet.json").write_text(json.dumps(finished()))
    assert site.run("report", "sheet.json", "-o", "sheet.pdf").returncode == 0
    (page,) = PdfReader(io.BytesIO((folder / "sheet.pdf").read_bytes())).pages
    fonts = [font.get_object()["/BaseFont"] for font in page["/Resources"]["/Font"].values()]
    assert any("Fira" in name for name in fonts)

    processes = server.family + site.database_processes()
    assert server.stop() == 0
    eventually(lambda: all(map(is_gone, processes)))
