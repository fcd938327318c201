"""Answers queries with liblzma (5.4 or later) and libbz2, the libraries inside xz and bzip2.

Python's own modules drop the output before an error and know neither lzip nor ARM64, so this goes through ctypes.
A query is two sizes, JSON and the input. An answer is two sizes, JSON and the output.
"""

import json
import signal
import struct
import sys
from ctypes import CDLL, Structure, addressof, byref, c_char_p, create_string_buffer, string_at
from ctypes import c_size_t as size, c_uint32 as u32, c_uint64 as u64, c_void_p as pointer
from ctypes.util import find_library

lzma = CDLL(find_library("lzma"))
bz2 = CDLL(find_library("bz2"))
lzma.lzma_str_to_filters.restype = c_char_p
bz2.BZ2_bzDecompress  # Fails here if the library is missing.

MAX_OUTPUT = int(sys.argv[1])
ROOM = create_string_buffer(MAX_OUTPUT + 1)
NO_LIMIT = u64(2**64 - 1)
IDS = dict(delta=3, x86=4, powerpc=5, ia64=6, arm=7, armthumb=8, sparc=9, arm64=10, riscv=11, lzma2=0x21)
IDS["lzma1"] = 0x4000000000000002  # The variant that takes a size.
LZMA_STATUS = {1: "end", 5: "memory", 7: "format", 8: "options", 9: "data", 10: "truncated", 11: "options"}
BZ2_STATUS = {0: "truncated", 4: "end", -4: "data", -5: "format"}
IGNORE_CHECK, CONCATENATED, FINISH = 0x10, 0x08, 3


def record(kinds, names, spare):
    fields = list(zip(names.split(), kinds)) + [("spare", u64 * spare)]
    return type("Record", (Structure,), {"_fields_": fields})


LzmaStream = record([c_char_p, size, u64, pointer, size, u64], "input left used output room made", 16)
Bz2Stream = record([c_char_p, u32, u32, u32, pointer, u32], "input left used_low used_high output room", 8)
Filter = record([u64, pointer], "id options", 0)
LzmaOptions = record(
    [u32, c_char_p] + [u32] * 11,
    "dict_size preset_dict preset_size lc lp pb mode nice_len mf depth allows_marker size_low size_high",
    8,
)


def options_of(given):
    if given["id"] == "delta":
        return (u32 * 16)(0, given["dist"])
    if not given["id"].startswith("lzma"):
        return (u32 * 16)(given.get("start_offset", 0))
    preset = bytes.fromhex(given.get("preset_dict", ""))
    high, low = divmod(given.get("size", 2**64 - 1), 2**32)
    model = [given.get(key, usual) for key, usual in (("lc", 3), ("lp", 0), ("pb", 2))]
    return LzmaOptions(given["dict_size"], preset or None, len(preset), *model, 0, 0, 0, 0, 1, low, high)


def start_lzma(stream, query):
    flags = IGNORE_CHECK * query.get("ignoreCheck", False) + CONCATENATED * query.get("concatenated", True)
    if query["format"] == "raw":
        options = [options_of(given) for given in query["filters"]]
        chain = [Filter(IDS[given["id"]], addressof(kept)) for given, kept in zip(query["filters"], options)]
        return lzma.lzma_raw_decoder(stream, (Filter * 6)(*chain, Filter(2**64 - 1)))
    if query["format"] == "lzma":
        return lzma.lzma_alone_decoder(stream, NO_LIMIT)
    return (lzma.lzma_stream_decoder if query["format"] == "xz" else lzma.lzma_lzip_decoder)(stream, NO_LIMIT, flags)


def decode_lzma(query, data):
    stream = LzmaStream()
    status = start_lzma(byref(stream), query)
    stream.input, stream.left, stream.output, stream.room = data, len(data), addressof(ROOM), len(ROOM)
    while status == 0 and stream.room > 0:
        status = lzma.lzma_code(byref(stream), FINISH)
    lzma.lzma_end(byref(stream))
    used = len(data) - stream.left
    if query["format"] == "lzip" and data[:used].endswith((b"L", b"LZ", b"LZI")):
        used = data.rindex(b"L", 0, used)  # It takes bytes that only began like another member.
    return LZMA_STATUS.get(status), used, len(ROOM) - stream.room


def decode_bz2(query, data):
    used = made = 0
    while True:
        stream = Bz2Stream(data[used:], len(data) - used, 0, 0, addressof(ROOM) + made, len(ROOM) - made)
        bz2.BZ2_bzDecompressInit(byref(stream), 0, 0)
        status = BZ2_STATUS[bz2.BZ2_bzDecompress(byref(stream))]
        bz2.BZ2_bzDecompressEnd(byref(stream))
        if status == "format" and used > 0:
            return "end", used, made
        used, made = len(data) - stream.left, len(ROOM) - stream.room
        if status != "end" or used == len(data) or not query.get("concatenated", True):
            return status, used, made


def parse_filters(text):
    """The chain as a decoder needs it, in liblzma's own spelling."""
    all_filters, decoder_options = 0x01, 0x20
    chain, spelt = (Filter * 5)(), c_char_p()
    reason = lzma.lzma_str_to_filters(text, None, chain, all_filters, None)
    if reason:
        return {"status": "options", "reason": reason.decode()}, b""
    lzma.lzma_str_from_filters(byref(spelt), chain, decoder_options, None)
    lzma.lzma_filters_free(chain, None)
    return {"status": "end"}, spelt.value


def answer(query, data):
    if query["format"] == "filters":
        return parse_filters(data)
    status, used, made = (decode_bz2 if query["format"] == "bz2" else decode_lzma)(query, data)
    return {"status": "limit" if made > MAX_OUTPUT else status, "consumed": used}, string_at(ROOM, min(made, MAX_OUTPUT))


signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C lets the last batch finish.
# Under PYTHONUNBUFFERED, sys.stdout would lose the rest of a write that Ctrl-Z interrupts.
source, sink = sys.stdin.buffer, open(1, "wb")
while sizes := source.read(8):
    query_size, data_size = struct.unpack("<II", sizes)
    if query_size == 0:  # The end of a batch.
        sink.flush()
        continue
    verdict, output = answer(json.loads(source.read(query_size)), source.read(data_size))
    head = json.dumps(verdict).encode()
    sink.write(struct.pack("<II", len(head), len(output)) + head + output)
