import { join } from "../generate/bytes.js";
import type { Random } from "../generate/random.js";
import { drawZipMember, PASSWORD, writeZip } from "../generate/zip.js";
import type { Target } from "../harness/trial.js";
import { examineArchive } from "../judge/archives.js";
import { mutating, type Seed } from "../judge/decoding.js";

function draw(random: Random): Seed {
  const members = random.list(random.between(1, 3), (index) => drawZipMember(random, index));
  const isZip64 = random.oneIn(4);
  return (mutator) => ({
    input: writeZip(members, isZip64, mutator),
    data: join(...members.map(({ content }) => content)),
  });
}

export const zipArchiveTarget: Target = mutating(draw, (trial, specimen) =>
  examineArchive(trial, specimen, { format: "zip", password: PASSWORD }, ["7zz", "e", "-tzip", "-so", `-p${PASSWORD}`]),
);
