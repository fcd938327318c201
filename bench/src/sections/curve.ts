import { type Contender, commandEncoder, libraryEncoder, xzEncoder, xzkitEncoder } from "../contenders.js";
import { race, type Standing } from "../race.js";
import { asFineRatio, asRatio, asSeconds, atMost, type Findings } from "../report/findings.js";
import type { Workbench } from "../workbench.js";

/** Presets 8 and 9 differ from 7 only in dictionaries that are larger than the corpus's files. */
const LEVELS = ["0", "1", "2", "3", "4", "5", "6", "7"] as const;
const MIDDLE = 4;
/** A preset is clearly smaller below this, and no slower within this, as a multiple of the one before. */
const CLEARLY_SMALLER = 0.998;
const NO_SLOWER = 1.05;

const named = (name: string, contender: Contender): Contender => ({ ...contender, name });

function sevenZip(level: number): Contender {
  return commandEncoder(`7-Zip -mx${level}`, ["7zz", "a", "-txz", "-mmt1", `-mx${level}`, "-an", "-si", "-so"]);
}

export function curve(bench: Workbench): Findings {
  const own = LEVELS.map((level) => named(`xzkit ${level}`, xzkitEncoder(level)));
  const peers = [
    ...(["0", "1", "2", "3", "4", "5"] as const).map((level) => named(`xz -${level}`, xzEncoder(level))),
    ...(bench.roster.has7zip ? [1, 3, 5].map(sevenZip) : []),
  ];
  const released = named("release 6", libraryEncoder("release", { preset: 6, blockSize: Infinity }));
  const [xz, release, ...rest] = race(
    bench,
    [named("xz -6", xzEncoder("6")), released, ...own, ...peers],
    bench.corpus(),
    1,
  );
  const [ours, theirs] = [rest.slice(0, own.length), [...rest.slice(own.length), xz]];
  const [middle, standard] = [ours[MIDDLE], ours[6]] as [Standing, Standing];

  const beaten = ours.filter((our) => theirs.some(({ seconds, size }) => seconds < our.seconds && size < our.size));
  const pointless = ours.slice(1).filter(({ seconds, size }, index) => {
    const below = ours[index] as Standing;
    return size > below.size * CLEARLY_SMALLER && seconds > below.seconds * NO_SLOWER;
  });
  const row = ({ name, seconds, size }: Standing): string[] => [
    name,
    asSeconds(seconds),
    asRatio(seconds / xz.seconds),
    asFineRatio(size / xz.size),
  ];
  return {
    title: "The presets as a curve",
    method: "The corpus on one core, one Block a file, one round.",
    table: [["", "Time", "Against xz -6", "Size against xz -6"], ...[...ours, release, ...theirs].map(row)],
    targets: [
      atMost("preset 6: time against the release", standard.seconds / release.seconds, 0.88),
      atMost(`preset ${MIDDLE}: time against xz -6`, middle.seconds / xz.seconds, 0.3),
      atMost(`preset ${MIDDLE}: size against xz -6`, middle.size / xz.size, 1.04, asFineRatio),
      atMost("presets that a peer beats in both time and size", beaten.length, 0, String),
      atMost("presets that are slower than the one below, and not clearly smaller", pointless.length, 0, String),
    ],
  };
}
