import { devNull } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { verifyRestored } from "../contenders.js";
import { referenceFile } from "../corpus.js";
import { xzkitEntry } from "../paths.js";
import { type Command, run, runBetween } from "../processes.js";
import { median } from "../race.js";
import { asMilliseconds, atMost, type Findings } from "../report/findings.js";
import { runProbe } from "../run-probe.js";
import type { Workbench } from "../workbench.js";

const PROCESSES = 21;
const XZKIT: Command = [process.execPath, join(xzkitEntry, "../cli.js")];

function timeScript(script: string): number {
  return run([process.execPath, "--input-type=module", "--eval", script]).seconds;
}

export function cold(bench: Workbench): Findings {
  const sample = bench.sample("exe-1MB", bench.source("exe").bytes.subarray(0, 1e6));
  const [input, output] = [referenceFile(sample, "xz"), bench.scratch("output")];
  const corpus = bench.sample("corpus", Buffer.concat(bench.corpus().map(({ bytes }) => bytes)));
  const oneBlock = referenceFile(corpus, "xz");
  runBetween([...XZKIT, "-dc"], oneBlock, output);
  verifyRestored("xzkit -dc", corpus, output);
  const rounds = Array.from({ length: PROCESSES }, () => {
    const { times } = runProbe(
      { task: "decode", library: "xzkit", settings: {}, input, output, repeats: 10 },
      "all cores",
    );
    verifyRestored("xzkit", sample, output);
    return {
      bare: timeScript(""),
      importing: timeScript(`import ${JSON.stringify(pathToFileURL(xzkitEntry))}`),
      version: run([...XZKIT, "--version"]).seconds,
      ours: runBetween([...XZKIT, "-dc", oneBlock], devNull, devNull).seconds,
      xz: runBetween(["xz", "-dc", oneBlock], devNull, devNull).seconds,
      first: Number(times[0]),
      warm: Math.min(...times),
    };
  });
  const typical = (figure: keyof (typeof rounds)[number]): number => median(rounds.map((round) => round[figure]));
  return {
    title: "Starting cold",
    method: `The median of ${PROCESSES} new processes. The commands decode the corpus as one Block of \`xz -6\`, and the calls the first 1 MB of its executable.`,
    table: [
      ["", "Time"],
      ["node alone", asMilliseconds(typical("bare"))],
      ["node, importing xzkit", asMilliseconds(typical("importing"))],
      ["xzkit --version", asMilliseconds(typical("version"))],
      ["xzkit -dc", asMilliseconds(typical("ours"))],
      ["xz -dc", asMilliseconds(typical("xz"))],
      ["first decode", asMilliseconds(typical("first"))],
      ["warm decode", asMilliseconds(typical("warm"))],
    ],
    targets: [
      atMost("import: time added to node", typical("importing") - typical("bare"), 0.04, asMilliseconds),
      atMost("xzkit --version: time added to node", typical("version") - typical("bare"), 0.05, asMilliseconds),
      atMost("xzkit -dc: time against xz -dc plus node alone", typical("ours") / (typical("xz") + typical("bare")), 1),
      atMost(
        "first decode: twice the warm time plus 10 ms",
        typical("first"),
        2 * typical("warm") + 0.01,
        asMilliseconds,
      ),
    ],
  };
}
