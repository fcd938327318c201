import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { delimiter, join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { claimsIn, commandsIn } from "./samples/commands.js";
import { supplyInputs } from "./samples/inputs.js";
import { compile, writeModules } from "./samples/modules.js";
import { pages } from "./samples/pages.js";
import { createPageFolder, createProject } from "./samples/project.js";
import { has } from "./support/tools.js";

const NOT_PROGRAMS = ["", "text", "json", "yaml", "python"];

const manual = pages.map(({ path, samples }) => ({
  path,
  scripts: samples.filter(({ language }) => language === "js" || language === "ts"),
  commands: samples.filter(({ language }) => language === "sh").flatMap(({ code }) => commandsIn(code)),
}));

it("has no sample in a language that is not run", () => {
  const labels = pages.flatMap(({ path, samples }) => samples.map(({ line, language }) => ({ path, line, language })));
  expect(labels.filter(({ language }) => !["js", "ts", "sh", ...NOT_PROGRAMS].includes(language))).toEqual([]);
  expect(manual[0].scripts.length).toBeGreaterThan(1);
  expect(manual[0].commands.length).toBeGreaterThan(0);
});

describe.skipIf(!has("xz", "tar", "7zz"))("the samples of", () => {
  const written = new Map();
  let project = "";
  let errors = new Map();

  beforeAll(() => {
    project = createProject();
    for (const { path, scripts } of manual) {
      const folder = createPageFolder(project, path);
      written.set(path, { folder, files: writeModules(folder, scripts) });
    }
    const paths = [...written.values()].flatMap(({ folder, files }) => files.map((file) => join(folder, file)));
    errors = compile(project, paths);
  });

  afterAll(() => rmSync(project, { recursive: true, force: true }));

  function runIn(cwd, variables, tool, ...args) {
    const PATH = join(project, "node_modules", ".bin") + delimiter + process.env.PATH;
    const env = { ...process.env, PATH, ...variables };
    const { status, stdout, stderr } = spawnSync(tool, args, {
      cwd,
      env,
      input: "",
      maxBuffer: 2 ** 30,
      timeout: 120_000,
    });
    // Node's test runner reports failures on standard output.
    expect(status, `${args.at(-1)}\n${stderr}${stdout.subarray(-2000)}`).toBe(0);
  }

  describe.each(manual.filter(({ scripts }) => scripts.length > 0))("$path", ({ path, scripts }) => {
    it("type-check", () => {
      const { folder, files } = written.get(path);
      expect(files.flatMap((file) => errors.get(join(folder, file)))).toEqual([]);
    });

    it("run, each to its end", () => {
      const { folder, files } = written.get(path);
      const modules = files.filter((file) => !file.endsWith(".d.ts")).map((file) => file.replace(/ts$/, "js"));
      for (const { code } of scripts) supplyInputs(folder, (code.match(/"[^"\n]*"/g) ?? []).join());
      runIn(folder, { SAMPLES: JSON.stringify(modules) }, process.execPath, "run.js");
      expect(readFileSync(join(folder, "finished.txt"), "utf8").trim().split("\n")).toEqual(modules);
    });
  });

  it.each(manual.filter(({ commands }) => commands.length > 0))("$path run in a shell", ({ path, commands }) => {
    const { folder } = written.get(path);
    for (const { command, comment } of commands) {
      supplyInputs(folder, command);
      runIn(folder, {}, "bash", "-o", "pipefail", "-c", command);
      for (const [name, isThere] of claimsIn(comment)) expect(existsSync(join(folder, name)), name).toBe(isThere);
    }
  });
});
