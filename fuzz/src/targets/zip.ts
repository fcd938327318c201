import { join } from "../generate/bytes.js";
import { drawProgram } from "../generate/program.js";
import type { Random } from "../generate/random.js";
import type { Trait } from "../generate/traits.js";
import { drawZipMember, writeZip } from "../generate/zip.js";
import { PASSWORD } from "../generate/zip-ciphers.js";
import type { Target } from "../harness/trial.js";
import { type ArchiveSpecimen, examineArchive } from "../judge/archives.js";
import { mutating, type Seed } from "../judge/decoding.js";

const XZ_METHOD = 95;

function draw(random: Random): Seed<ArchiveSpecimen> {
  const members = random.list(random.between(1, 3), (index) => drawZipMember(random, index));
  const isZip64 = random.oneIn(4);
  const program = drawProgram(random);
  // `zip -A` corrects the offsets, and `cat` does not.
  const origin = random.pick([0, program.length]);
  const data = join(...members.map(({ content }) => content));
  const hasEmptyXz = members.some(({ method, content }) => method === XZ_METHOD && content.length === 0);
  return (mutator) => {
    const traits: Trait[] = hasEmptyXz ? ["empty"] : [];
    return {
      input: join(
        mutator.bytes(program, Math.sign(program.length)),
        writeZip(members, isZip64, mutator, traits, origin),
      ),
      data,
      traits,
    };
  };
}

export const zipArchiveTarget: Target = mutating(draw, (trial, specimen) =>
  examineArchive(trial, specimen, { password: PASSWORD }, ["7zz", "e", "-tzip", "-so", `-p${PASSWORD}`]),
);
