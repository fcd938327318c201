import * as fs from "node:fs";
import { join } from "node:path";
import { mixedBytes, randomBytes, textBytes } from "../../../test/support/data.js";
import { run, scratchFolder } from "../../../test/support/tools.js";
import { extractArchive } from "../../bundle/src/archive.node.js";

export * from "../../bundle/src/archive.node.js";

export const FILES = {
  "src/noise.bin": randomBytes(30_001),
  "src/déjà/日本語.txt": textBytes(90_000),
  "src/mixed": mixedBytes(20_000),
  "src/empty": new Uint8Array(),
};

/** Each file below a folder with its content, and each link with its target. A name has one character for each byte. */
export function filesBelow(folder, prefix = "") {
  const files = {};
  for (const bytes of fs.readdirSync(folder, "buffer")) {
    const [path, name] = [
      Buffer.concat([Buffer.from(folder), Buffer.from("/"), bytes]),
      prefix + bytes.toString("latin1"),
    ];
    const stats = fs.lstatSync(path);
    if (stats.isDirectory()) Object.assign(files, filesBelow(path, `${name}/`));
    else files[name] = stats.isSymbolicLink() ? `-> ${fs.readlinkSync(path)}` : fs.readFileSync(path, "latin1");
  }
  return files;
}

/** A folder with some files, in which the reference tools run. */
export function workplace(files = FILES) {
  const folder = scratchFolder();
  const at = (name) => join(folder, name);
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(join(at(name), ".."), { recursive: true });
    fs.writeFileSync(at(name), content);
  }
  let count = 0;
  return {
    at,
    source: () => filesBelow(at("src"), "src/"),
    sh: (line, input?) => run("sh", ["-ec", line], input, { cwd: folder, env: { ...process.env, LC_ALL: "C.UTF-8" } }),
    /** Extracts a file of this folder, or any other source, into a new folder. */
    async extract(source, options = {}) {
      const cwd = options.cwd ?? at(`out${count++}`);
      const warnings = [];
      const onWarning = ({ code, message }) => warnings.push(`${code}: ${message}`);
      const result = await extractArchive(typeof source === "string" ? at(source) : source, {
        cwd,
        onWarning,
        ...options,
      });
      return { cwd, files: filesBelow(cwd), warnings, entries: result.entries };
    },
  };
}

export const failureOf = (promise) =>
  promise.then(
    () => "no failure",
    (error) => `${error.code}: ${error.message}`,
  );
