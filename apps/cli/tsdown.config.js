// Everything is bundled, so that the command installs alone. What is imported dynamically stays in files of its own.
export default {
  entry: { tardy: "src/main.ts" },
  platform: "node",
  target: "node20",
  fixedExtension: false,
  dts: true,
  sourcemap: true,
  minify: true,
  deps: { onlyBundle: false },
};
