import { DEFAULT_SETTINGS, type Settings, STDIN } from "../settings.js";
import { FLAGS } from "./flags.js";
import { applyFlags } from "./getopt.js";

export interface Invocation {
  settings: Settings;
  files: string[];
  /** What is wrong with the arguments. The settings are then those up to the mistake. */
  mistake?: string;
}

/** What a link to the command implies by its name. The first that is part of the name counts. */
const FLAGS_BY_NAME = {
  xzcat: ["-dc"],
  unxz: ["-d"],
  lzcat: ["-dc", "-Flzma"],
  unlzma: ["-d", "-Flzma"],
  lzma: ["-Flzma"],
};

/** Applies the flags among `args`, up to a query, and returns the operands. */
function apply(args: readonly string[], settings: Settings, env: NodeJS.ProcessEnv): string[] {
  return applyFlags(FLAGS, args, settings, {
    stopAtOperand: env.POSIXLY_CORRECT !== undefined,
    // A --plugin may yet follow --filters-help.
    isSettled: () => settings.query !== undefined && settings.query !== "filters-help",
  });
}

/** Reads the command's name, XZ_DEFAULTS, XZ_OPT and the arguments, in that order. */
export function parseInvocation(commandName: string, args: readonly string[], env: NodeJS.ProcessEnv): Invocation {
  const wordsOf = (variable: string): string[] => env[variable]?.split(/\s+/).filter(Boolean) ?? [];
  const layers = [
    { origin: "", words: Object.entries(FLAGS_BY_NAME).find(([name]) => commandName.includes(name))?.[1] ?? [] },
    { origin: "XZ_DEFAULTS: ", words: wordsOf("XZ_DEFAULTS") },
    { origin: "XZ_OPT: ", words: wordsOf("XZ_OPT") },
    { origin: "", words: args },
  ];
  const settings = { ...DEFAULT_SETTINGS };
  let files: string[] = [];
  for (const { origin, words } of layers) {
    try {
      // Only the last layer's operands count: xz ignores those in the environment.
      files = apply(words, settings, env);
    } catch (error) {
      return { settings, files: [], mistake: origin + (error as Error).message };
    }
    if (settings.query) break;
  }
  return { settings, files: files.length > 0 || settings.fileList ? files : [STDIN] };
}
