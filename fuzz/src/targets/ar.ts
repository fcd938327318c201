import { writeAr } from "../generate/ar.js";
import { join } from "../generate/bytes.js";
import type { Random } from "../generate/random.js";
import type { Target } from "../harness/trial.js";
import { examineArchive } from "../judge/archives.js";
import { mutating, type Seed } from "../judge/decoding.js";

function draw(random: Random): Seed {
  const members = random.list(random.between(1, 4), (index) => ({
    name: `${random.pick(["a", "control.tar", "a-name-that-is-too-long-for-the-header"])}${index}`,
    content: random.bytes(random.size(300)),
  }));
  const dialect = random.pick(["gnu", "bsd"]);
  return (mutator) => ({
    input: writeAr(members, dialect, mutator),
    data: join(...members.map(({ content }) => content)),
  });
}

export const arTarget: Target = mutating(draw, (trial, specimen) =>
  examineArchive(trial, specimen, { format: "ar" }, ["ar", "p"]),
);
