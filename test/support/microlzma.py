"""MicroLZMA by liblzma, which Python's own module does not offer: `encode ROOM` or `decode SIZE`, from stdin to stdout."""

import ctypes as c
import ctypes.util
import sys

lib = c.CDLL(ctypes.util.find_library("lzma"))
FINISH, STREAM_END = 3, 1


class Stream(c.Structure):
    _fields_ = [
        ("next_in", c.c_char_p),
        ("avail_in", c.c_size_t),
        ("total_in", c.c_uint64),
        ("next_out", c.c_void_p),
        ("avail_out", c.c_size_t),
        ("total_out", c.c_uint64),
        ("rest", c.c_char * 256),
    ]


data, size = sys.stdin.buffer.read(), int(sys.argv[2])
stream, output = Stream(), c.create_string_buffer(size + 1)
if sys.argv[1] == "encode":
    options = c.create_string_buffer(256)
    lib.lzma_lzma_preset(options, 6)
    assert lib.lzma_microlzma_encoder(c.byref(stream), options) == 0
else:
    assert lib.lzma_microlzma_decoder(c.byref(stream), c.c_uint64(len(data)), c.c_uint64(size), True, 8 << 20) == 0
stream.next_in, stream.avail_in = data, len(data)
stream.next_out, stream.avail_out = c.addressof(output), size + (sys.argv[1] == "decode")
assert lib.lzma_code(c.byref(stream), FINISH) == STREAM_END
sys.stdout.buffer.write(stream.total_in.to_bytes(4, "little") + output.raw[: stream.total_out])
