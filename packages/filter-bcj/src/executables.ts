import { type Specimen, viewOf } from "@xzkit/core";
import type { ArchitectureName } from "./architectures.js";

type Machines = Readonly<Record<number, readonly ArchitectureName[]>>;

const BOTH_ARM: readonly ArchitectureName[] = ["arm", "armthumb"];
const ELF_LITTLE_ENDIAN: Machines = {
  3: ["x86"],
  40: BOTH_ARM,
  50: ["ia64"],
  62: ["x86"],
  183: ["arm64"],
  243: ["riscv"],
};
/** The PowerPC converter knows only this byte order. */
const ELF_BIG_ENDIAN: Machines = { 2: ["sparc"], 18: ["sparc"], 20: ["powerpc"], 21: ["powerpc"], 43: ["sparc"] };
const PE: Machines = {
  332: ["x86"],
  448: ["arm"],
  450: BOTH_ARM,
  452: ["armthumb"],
  512: ["ia64"],
  20530: ["riscv"],
  20580: ["riscv"],
  34404: ["x86"],
  43620: ["arm64"],
};
const MACH_O: Machines = {
  7: ["x86"],
  12: BOTH_ARM,
  18: ["powerpc"],
  16777223: ["x86"],
  16777228: ["arm64"],
  16777234: ["powerpc"],
};

/** Files start at multiples of this in a tar archive, and so do the parts of a universal Mach-O binary. */
const MEMBER_ALIGNMENT = 512;
const HEADER_SIZE = 64;

function machineOfPe(view: DataView, start: number): readonly ArchitectureName[] | undefined {
  const header = start + view.getUint32(start + 0x3c, true);
  const isPe = header + 6 <= view.byteLength && view.getUint32(header) === 0x5045_0000;
  return isPe ? PE[view.getUint16(header + 4, true)] : undefined;
}

function machineAt(view: DataView, start: number): readonly ArchitectureName[] | undefined {
  const magic = view.getUint32(start);
  if (magic === 0x7f45_4c46) {
    const isLittleEndian = view.getUint8(start + 5) === 1;
    return (isLittleEndian ? ELF_LITTLE_ENDIAN : ELF_BIG_ENDIAN)[view.getUint16(start + 18, isLittleEndian)];
  }
  if (magic >>> 16 === 0x4d5a) return machineOfPe(view, start);
  if (magic === 0xfeed_face || magic === 0xfeed_facf) return MACH_O[view.getUint32(start + 4)];
  if (magic === 0xcefa_edfe || magic === 0xcffa_edfe) return MACH_O[view.getUint32(start + 4, true)];
  return undefined;
}

function holdsHeaderFor(name: ArchitectureName, bytes: Uint8Array): boolean {
  const view = viewOf(bytes);
  for (let start = 0; start + HEADER_SIZE <= bytes.length; start += MEMBER_ALIGNMENT) {
    if (machineAt(view, start)?.includes(name)) return true;
  }
  return false;
}

/** Whether the file, or one that starts within the Block, is an ELF, PE or Mach-O executable for this architecture. */
export function holdsExecutable(name: ArchitectureName, { fileStart, block }: Specimen): boolean {
  return holdsHeaderFor(name, fileStart) || holdsHeaderFor(name, block);
}
