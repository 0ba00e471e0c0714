import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";

export default defineConfig({
  base: "/static/",
  plugins: [react()],
  resolve: { tsconfigPaths: true },
  build: {
    outDir: "../config/web",
    emptyOutDir: true,
    // The content security policy allows no font from a data: address.
    assetsInlineLimit: 0,
    // Plotly is one file of this size, and loads only when a chart is shown.
    chunkSizeWarningLimit: 1500,
    reportCompressedSize: false,
  },
});
