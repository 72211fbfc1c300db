import { fileURLToPath } from "node:url";
import { defineConfig, type Plugin } from "vite";

const packages = fileURLToPath(new URL("../../packages/", import.meta.url));

/** The browser itself then keeps the page off the network, and runs no script but the page's own. */
const POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self' 'unsafe-inline'",
  "img-src data: blob:",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

const contentSecurity: Plugin = {
  name: "content-security",
  apply: "build",
  transformIndexHtml: () => [
    { tag: "meta", attrs: { "http-equiv": "Content-Security-Policy", content: POLICY } },
  ],
};

export default defineConfig({
  base: "./",
  plugins: [contentSecurity],
  resolve: {
    alias: [
      { find: /^@jetts\/([a-z]+)$/, replacement: `${packages}$1/src/index.ts` },
      { find: /^@jetts\/([a-z]+)\/(.+)$/, replacement: `${packages}$1/src/$2.ts` },
    ],
  },
  oxc: { jsx: { runtime: "automatic", importSource: "preact" } },
  worker: { format: "es" },
  build: { target: "es2022", modulePreload: false, chunkSizeWarningLimit: 1200 },
  server: { host: "127.0.0.1" },
  preview: { host: "127.0.0.1" },
});
