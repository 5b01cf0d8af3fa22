import { defaultClientConditions, defineConfig } from "vite";

export default defineConfig({
  root: "web",
  base: "./",
  // The workspace's packages are bundled from their sources.
  resolve: { conditions: ["@aerogram/source", ...defaultClientConditions] },
  build: {
    outDir: "../dist/web",
    emptyOutDir: true,
    reportCompressedSize: false,
    // The page's policy allows no data: URL.
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 700,
    // TanStack Query's "use client" means nothing to a page that is all client.
    rolldownOptions: {
      onLog: (level, log, report) => (log.code === "MODULE_LEVEL_DIRECTIVE" ? undefined : report(level, log)),
    },
  },
  // `npx vite`, beside `npm start`, reloads the page as it is edited.
  server: {
    proxy: {
      "^/(todos|attachments|json|csv|metadata|openapi|types)\\b": `http://127.0.0.1:${process.env.PORT ?? 3000}`,
    },
  },
});
