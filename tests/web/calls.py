"""A channel's question and reply in Dash's protocol."""

import json


def call(channel, fields):
    return {
        "output": f"reply-{channel}.data",
        "outputs": {"id": f"reply-{channel}", "property": "data"},
        "inputs": [{"id": f"ask-{channel}", "property": "data", "value": fields}],
        "changedPropIds": [f"ask-{channel}.data"],
    }


def reply_in(body, channel):
    return json.loads(body["response"][f"reply-{channel}"]["data"])
