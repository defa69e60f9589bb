"""The process that runs long jobs."""

from flgviz.web.server.work import work

JOBS = {
    **{name: f"flgviz.web.panels.efficiency_jobs:{name}" for name in ("optimum", "equilibria", "payoffs")},
    "sweep": "flgviz.web.panels.sweep:job",
    "search": "flgviz.web.panels.search:job",
    "export": "flgviz.web.panels.export:export",
    "liveLesson": "flgviz.web.recording.lessons:export",
}
"""Each is imported when it is first asked for."""

if __name__ == "__main__":
    work(JOBS)
