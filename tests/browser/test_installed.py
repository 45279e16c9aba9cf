"""The wheel, installed away from the checkout; and two replicas behind the guide's proxy."""

import os
import re
import shutil
import subprocess
import sys
import venv

import pytest

from harness import server
from pages.widgets.sitemap import PAGES

ON_EACH_PAGE = (
    "Enter any", "The plan", "Factor", "One entry", "What is asked?", "Your own", "converges", "irreducible",
    "Solve the recurrence", "Lesson 1 of", "Stage 1 of",
)  # fmt: skip


@pytest.mark.skipif(not os.environ.get("CI"), reason="it downloads every dependency; set CI=true to run it")
def test_the_wheel_works_in_a_clean_environment_with_the_oldest_versions_allowed(tmp_path, visit, monkeypatch):
    monkeypatch.delenv("PYTHONDONTWRITEBYTECODE", raising=False)  # Or else each process compiles SymPy again.
    subprocess.run(
        [sys.executable, "-m", "build", "--wheel", "--outdir", tmp_path, server.HOME],
        check=True,
        capture_output=True,
    )
    venv.create(tmp_path / "clean")
    scripts = tmp_path / "clean" / ("Scripts" if sys.platform == "win32" else "bin")
    floors = re.findall(r"(?m)^([\w-]+)>=([0-9.]+)[^;\n]*(.*)", (server.HOME / "requirements.txt").read_text())
    wanted = [*tmp_path.glob("*.whl"), *(f"{name}=={version}{where}" for name, version, where in floors)]
    pip = [sys.executable, "-m", "pip", "--python", tmp_path / "clean"]
    subprocess.run([*pip, "install", "--quiet", "--no-compile", *wanted], check=True)
    assert "7ⁿ" in subprocess.check_output([scripts / "matpow", "solve", "7"], cwd=tmp_path, encoding="utf-8")
    with server.running([scripts / "matpow", "--no-browser", "--port"], cwd=tmp_path) as (address, _):
        student = visit(address).open("minimal_polynomial", m="1/2 1/2; 1 0", step=5).sees("Pivot 1")
        assert (
            student.page.locator(".stApp").evaluate("app => getComputedStyle(app).backgroundColor")
            == "rgb(255, 254, 251)"
        )
        for page, words in zip(PAGES, ON_EACH_PAGE, strict=True):
            student.click(page.name, "link").sees(words)


def test_a_student_carries_on_when_a_replica_stops(tmp_path, visit):
    if not shutil.which("nginx"):
        assert not os.environ.get("CI"), "CI must have nginx"
        pytest.skip("nginx is not installed")
    guide = re.search(r"```nginx\n(.*?)```", (server.HOME / "docs/hosting.md").read_text(encoding="utf-8"), re.DOTALL)[
        1
    ]
    with server.running() as first, server.running() as second:
        port, replicas = (
            server.free_port(),
            {address.removeprefix("http://"): process for address, process in (first, second)},
        )
        site = re.sub(r"127\.0\.0\.1:850(\d)", lambda found: list(replicas)[int(found[1]) - 1], guide)
        site = site.replace("listen 80;", f"listen 127.0.0.1:{port}; add_header X-Replica $upstream_addr;")
        folders = "".join(
            f"{kind}_temp_path {tmp_path};" for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
        )
        settings = (
            f"daemon off; master_process off; pid {tmp_path}/pid; events {{}} http {{ access_log off; "
            f"{folders} {site} }}"
        )
        (tmp_path / "nginx.conf").write_text(settings)
        proxy = subprocess.Popen(["nginx", "-e", tmp_path / "log", "-c", tmp_path / "nginx.conf"])
        try:
            student = visit(f"http://127.0.0.1:{port}")
            student.open("minimal_polynomial", m="0 1; 1 1", step=4, padding="x" * 30_000).press("ArrowRight").sees(
                "Step 5 of"
            )
            with student.is_at(step="pivot-1").page.expect_websocket():
                server.stop(replicas[student.page.request.get(student.address).headers["x-replica"]])
            student.page.wait_for_selector("[data-test-connection-state=CONNECTED]")
            student.page.wait_for_timeout(3000)  # The old page stays on screen while the other replica redraws it.
            student.sees("Step 5 of").click("Next").sees("Step 6 of").is_at(step="pivot-2")
        finally:
            server.stop(proxy)
