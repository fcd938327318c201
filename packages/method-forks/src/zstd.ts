import { containerDecoder, type Method } from "@xzkit/archive";

/** The zstd method of 7z and ZIP archives. It needs the container `zstd` in the registry. */
export const zstdMethod: Method = {
  name: "zstd",
  // ZIP first gave it 20, and then 93.
  methodIds: { "7z": 0x04f7_1101n, zip: [93, 20] },
  prepare: (request) => containerDecoder(request, { format: "zstd" }),
};
