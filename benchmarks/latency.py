"""The dashboard against the floor and the usual way, in Chromium. Name parts to run only those."""

import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from statistics import median
from typing import Any, NamedTuple

import psutil
from mpoint_dashboard.model import Model

from benchmarks.reporting import header, report
from benchmarks.scenarios import SLIDERS, values_of
from tests.browsing import Server, Visit, chromium, free_port, mpoint_server

# Notes when each source gets new data. `move` waits until the page has been quiet for a while.
WATCH = """() => {
    const models = [...Bokeh.documents[0].all_models]
    window.arrivals = []
    for (const source of models.filter(m => m.type == "ColumnDataSource"))
        source.properties.data.change.connect(() => arrivals.push([performance.now(), source.name ?? ""]))
    const pending = () => models.some(m => m.name == "error.note" && m.text == "computing…")
    const slider = (label) => models.find(m => m.title == label && m.type.endsWith("Slider"))
    // The browser moves the slider itself, once a frame: a remote mouse would set the pace.
    window.drag = async (label, from) => {
        const start = performance.now()
        while (performance.now() - start < 1000) {
            slider(label).value = from + (performance.now() - start) / 250
            await new Promise(requestAnimationFrame)
        }
        return slider(label).value
    }
    window.move = async (label, value) => {
        arrivals.length = 0
        const start = performance.now()
        slider(label).value = value
        do await new Promise(resolve => setTimeout(resolve, 50))
        while (!arrivals.length || pending() || performance.now() - arrivals.at(-1)[0] < 250)
        const last = (chosen) => Math.max(...chosen.map(([time]) => time)) - start
        return [last(arrivals), last(arrivals.filter(([, name]) => !name.startsWith("error.")))]
    }
}"""
PAINTED = """new Promise(resolve => { const check = () => window.Bokeh?.documents[0]?.is_idle
    ? resolve(performance.now()) : setTimeout(check, 10); check() })"""


class Timing(NamedTuple):
    everything: float
    geometry: float
    cpu: float


class Bench:
    def __init__(self, browser: Any, servers: dict[str, Any]):
        self.browser, self.servers = browser, servers

    @contextmanager
    def page(self, kind: str, preset: str = "example1", N: int = 64, label: str = "") -> Iterator[Any]:
        query = f"?preset={preset}&N={N}" + (f"&slider={label}" if kind == "floor" else "")
        visit = Visit(self.browser, self.servers[kind].url + query).ready()
        visit.page.wait_for_timeout(700)
        visit.page.evaluate(WATCH)
        yield visit
        assert not visit.faults, visit.faults
        visit.context.close()

    def moves(self, kind: str, preset: str, N: int, label: str) -> Timing:
        values = values_of(Model(preset=preset, N=N), label)[: 4 if kind == "usual" else None]
        process = psutil.Process(self.servers[kind].process.pid)
        with self.page(kind, preset, N, label) as visit:
            times, cpu = [], []
            for value in values:
                before = sum(process.cpu_times()[:2])
                times.append(visit.page.evaluate(f"move('{label}', {value})"))
                cpu.append(1000 * (sum(process.cpu_times()[:2]) - before))
        everything, geometry = (median(column) for column in zip(*times, strict=True))
        cpu.sort()  # the clock ticks in 10 ms, so average; but not over the collection after a closed tab
        return Timing(everything, geometry, sum(cpu[1:-1]) / len(cpu[1:-1]))

    def sliders(self) -> None:
        for preset in ("example1", "example2", "advection"):
            for label in SLIDERS:
                ours, floor, usual = (self.moves(kind, preset, 64, label) for kind in ("ours", "floor", "usual"))
                detail = f"{ours.everything:.0f} ms, floor {floor.everything:.0f}, usual {usual.everything:.0f}"
                report(
                    f"{preset}, {label}: ours / floor", ours.everything / floor.everything, at_most=1.5, detail=detail
                )
                report(f"{preset}, {label}: usual / ours", usual.everything / ours.everything, at_least=2)

    def heavy(self) -> None:
        for preset, N in (("example1", 512), ("example2", 512), ("example3", 64), ("example3", 512), ("periodic", 512)):
            for label in ("ρ₀", "t₁", "t"):
                ours, floor = (self.moves(kind, preset, N, label) for kind in ("ours", "floor"))
                what, detail = f"{preset}, N = {N}, {label}", f"{ours.geometry:.0f} ms, floor {floor.everything:.0f}"
                report(f"{what}: geometry / floor", ours.geometry / floor.everything, at_most=2.5, detail=detail)
                report(f"{what}: error curve / floor", ours.everything / floor.everything, at_most=6)

    def cpu(self) -> None:
        for label in SLIDERS:
            ours, floor = (self.moves(kind, "example1", 65, label).cpu for kind in ("ours", "floor"))
            report(
                f"server CPU, {label}: ours / floor",
                ours / floor,
                at_most=3,
                detail=f"{ours:.0f} ms, floor {floor:.0f}",
            )

    def drag(self) -> None:
        counts: dict[str, list[float]] = {"ours": [], "floor": []}
        for round_ in range(5):
            for kind, count in counts.items():
                with self.page(kind, label="ρ₀") as visit:
                    last = visit.page.evaluate(f"drag('ρ₀', 3.2 + {round_} / 7)")
                    time.sleep(1)
                    count.append(visit.page.evaluate("arrivals.filter(([, name]) => name == 'zplane.nodes').length"))
                    if kind == "ours":
                        visit.until_vertex(f"Math.abs(v - {last}) < 1e-6")
        ours, floor = median(counts["ours"]), median(counts["floor"])
        report(
            "updates in a one-second drag: ours / floor", ours / floor, at_least=0.8, detail=f"{ours}, floor {floor}"
        )

    def paint(self) -> None:
        times: dict[str, list[float]] = {kind: [] for kind in self.servers}
        for _ in range(6):
            for kind, server in self.servers.items():
                context = self.browser.new_context(viewport={"width": 1366, "height": 768})  # an empty cache
                page = context.new_page()
                page.goto(server.url, wait_until="commit")
                times[kind].append(page.evaluate(PAINTED))
                assert page.locator("canvas").count() >= 4, f"{kind} drew no plots"
                context.close()
        ours, floor, usual = (median(times[kind][1:]) for kind in ("ours", "floor", "usual"))
        report(
            "first paint: ours / floor",
            ours / floor,
            at_most=1.5,
            detail=f"{ours:.0f} ms, floor {floor:.0f}, usual {usual:.0f}",
        )


def main(parts: list[str]) -> None:
    header()
    with ExitStack() as stack:
        servers = {"ours": stack.enter_context(mpoint_server())}
        for kind in ("floor", "usual"):
            port = free_port()
            command = [sys.executable, "-m", "benchmarks.baselines", kind, str(port)]
            servers[kind] = stack.enter_context(Server(command, port))
        bench = Bench(stack.enter_context(chromium()), servers)
        for part in parts or ("paint", "cpu", "drag", "sliders", "heavy"):
            getattr(bench, part)()


if __name__ == "__main__":
    main(sys.argv[1:])
