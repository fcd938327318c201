import { crc32Field, join, littleEndian } from "../generate/bytes.js";
import { drawPayload } from "../generate/chains.js";
import { drawLzma1, type Payload } from "../generate/lzma.js";
import type { Mutator } from "../generate/mutator.js";
import type { Random } from "../generate/random.js";
import type { Trait } from "../generate/traits.js";
import type { Target, Trial } from "../harness/trial.js";
import { compareWithCommand, compareWithLibrary } from "../judge/compare.js";
import { decodeTwice, mutating, type Seed, type Specimen } from "../judge/decoding.js";

interface Member {
  version: number;
  dictionaryCode: number;
  payload: Payload;
}

interface LzipSpecimen extends Specimen {
  traits: Trait[];
}

function drawMember(random: Random): Member {
  const exponent = random.pick([12, 12, 13, 13, 16]);
  const sixteenths = exponent === 12 ? 0 : random.below(8);
  const shape = { id: "lzma1", lc: 3, lp: 0, pb: 2, dict_size: (16 - sixteenths) << (exponent - 4), end_marker: true };
  const payload = random.oneIn(15) ? drawLzma1(random, shape, true) : drawPayload(random, [shape]);
  return { version: random.oneIn(10) ? 0 : 1, dictionaryCode: (sixteenths << 5) | exponent, payload };
}

function writeMember({ version, dictionaryCode, payload }: Member, mutator: Mutator): Uint8Array {
  const start = join(
    mutator.fixed([0x4c, 0x5a, 0x49, 0x50], 2),
    [mutator.number(version, 8), mutator.number(dictionaryCode, 8, 3)],
    payload.write(mutator),
    mutator.fixed(crc32Field(payload.data)),
    littleEndian(mutator.big(payload.data.length, 64), 8),
  );
  return version === 0 ? start : join(start, littleEndian(mutator.big(start.length + 8, 64), 8));
}

function draw(random: Random): Seed<LzipSpecimen> {
  const members = random.list(random.pick([1, 1, 2, 3]), () => drawMember(random));
  const payloads = members.map(({ payload }) => payload);
  const data = payloads.every(({ isValid }) => isValid) ? join(...payloads.map((payload) => payload.data)) : undefined;
  const trailing = random.oneIn(5) ? join([0], random.bytes(random.size(30))) : [];
  const traits = payloads.flatMap((payload) => payload.traits ?? []);
  return (mutator) => {
    const file = join(...mutator.list(members).map((member) => writeMember(member, mutator)), trailing);
    return { input: mutator.bytes(file, 5), data, traits };
  };
}

function examine(trial: Trial, specimen: LzipSpecimen): void {
  const { input, traits } = specimen;
  const ignoreCheck = trial.random.oneIn(3);
  const ours = decodeTwice(trial, specimen, { format: "lzip", ignoreCheck });
  const verdict = { trial, input, ours, has: (trait: Trait) => traits.includes(trait) };
  compareWithLibrary(verdict, { format: "lzip", ignoreCheck });
  if (!trial.asksCommand) return;
  if (ignoreCheck) compareWithCommand(verdict, "xz", ["-dc", "-Flzip", "--ignore-check"]);
  else compareWithCommand(verdict, "lzip", ["-dc"]);
}

export const lzipTarget: Target = mutating(draw, examine);
