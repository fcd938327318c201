"""Runs scripts of calls on the lzma module: JSON in, JSON out. support.ts does the same with xzkit."""

import io
import json
import lzma
import sys


def from_json(value):
    if isinstance(value, list):
        return [from_json(item) for item in value]
    if not isinstance(value, dict):
        return value
    if "hex" in value:
        return bytes.fromhex(value["hex"])
    if "bigint" in value:
        return int(value["bigint"])
    if "file" in value:
        return io.BytesIO(from_json(value["file"]))
    return {key: from_json(item) for key, item in value.items()}


def to_json(value):
    if isinstance(value, bytes):
        return {"hex": value.hex()}
    if isinstance(value, list):
        return [to_json(item) for item in value]
    if isinstance(value, int) and value >= 2**53:
        return {"bigint": str(value)}
    return value if value is None or isinstance(value, (int, str)) else "object"


def call(target, name, args):
    if name == "iterate":
        return list(target)
    member = getattr(target, name)
    keywords = args.pop() if args and isinstance(args[-1], dict) else {}
    return member(*args, **keywords) if callable(member) else member


def run(script):
    """The first call is on the module, and the others on what it returned."""
    target, results, files = lzma, [], []
    for name, *args in from_json(script):
        files += [arg for arg in args if isinstance(arg, io.BytesIO)]
        try:
            result = lzma.decompress(files[0].getvalue()) if name == "written" else call(target, name, args)
        except Exception as error:
            results.append({"raises": "ValueError" if isinstance(error, UnicodeError) else type(error).__name__})
            if target is lzma:
                break
            continue
        results.append(to_json(result))
        if target is lzma:
            target = result
    return results


json.dump([run(script) for script in json.load(sys.stdin)], sys.stdout)
