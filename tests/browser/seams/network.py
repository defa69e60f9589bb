"""A network on which the page's answers come late, and a way to wait until all is quiet."""

import json

_LATE = """
const delays = %s;
const send = window.fetch;
window.traffic = { open: 0, count: 0, last: performance.now() };
window.fetch = async (address, options) => {
    const delay = delays[traffic.count++ %% delays.length];
    traffic.open++;
    try {
        // The answer is whole before it is held back, so it arrives even if the page has called it off.
        const response = await send(address, { ...options, signal: undefined });
        const body = await response.blob();
        await new Promise((resolve) => setTimeout(resolve, delay));
        return new Response(body, { status: response.status });
    } finally {
        traffic.open--;
        traffic.last = performance.now();
    }
};
addEventListener("input", () => (traffic.last = performance.now()), true);
"""
REST_MILLISECONDS = 700
"""Longer than a slider or a caption rests before it is entered."""


def delay_answers(page, milliseconds):
    """From the next load on, hold each answer back for the next of these times."""
    page.add_init_script(_LATE % json.dumps(milliseconds))


def wait_for_quiet(app):
    app.settle()
    app.page.wait_for_function(
        f"!traffic.open && performance.now() - traffic.last > {REST_MILLISECONDS}", timeout=60_000
    )
    app.settle()
