import { algorithms, families } from "@tardy/scheduling";
import { defineConfig, type Plugin } from "vite";

/** The browser itself then refuses a request to another site. The plot brings a style element of its own. */
const POLICY = "default-src 'self'; connect-src 'none'; style-src 'self' 'unsafe-inline'; form-action 'none'";

const contentSecurityPolicy: Plugin = {
  name: "content-security-policy",
  apply: "build",
  transformIndexHtml: () => [{ tag: "meta", attrs: { "http-equiv": "Content-Security-Policy", content: POLICY } }],
};

export default defineConfig({
  base: "./",
  define: { __CATALOG__: JSON.stringify({ algorithms, families }) },
  plugins: [contentSecurityPolicy],
  worker: { format: "es" },
  build: { assetsInlineLimit: 0, modulePreload: { polyfill: false }, reportCompressedSize: false },
});
