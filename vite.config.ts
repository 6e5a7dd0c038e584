import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";

export default defineConfig({
  root: fileURLToPath(new URL("web", import.meta.url)),
  build: {
    outDir: "../dist/web",
    emptyOutDir: true,
    license: { fileName: "licences.md" },
    target: ["chrome123", "firefox128", "safari17.5"],
    // The content security policy allows no inlined fonts or scripts.
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
  },
});
