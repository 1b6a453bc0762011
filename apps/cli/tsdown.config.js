// Everything is bundled, so that the command installs alone. What is imported dynamically stays in files of its own.
export default {
  entry: { tardy: "src/main.ts" },
  platform: "node",
  target: "node20",
  fixedExtension: false,
  dts: false,
  sourcemap: false,
  minify: true,
  deps: { onlyBundle: false },
};
