// The page can reach no server but its own, and runs no script but its own, whatever an archive holds.
const POLICY =
  "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; img-src blob: data:; connect-src 'none'; form-action 'none'";

/** @type {import("vite").UserConfig} */
export default {
  // Relative URLs, so that the site works from any path.
  base: "./",
  worker: { format: "es" },
  build: { chunkSizeWarningLimit: 1000, modulePreload: { polyfill: false } },
  plugins: [
    {
      name: "content-security-policy",
      apply: "build",
      transformIndexHtml: () => [{ tag: "meta", attrs: { "http-equiv": "Content-Security-Policy", content: POLICY } }],
    },
  ],
};
