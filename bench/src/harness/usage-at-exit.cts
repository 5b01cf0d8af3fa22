// Preloaded by `runProgram`, which reads descriptor 3. It is CommonJS, so that a bare Node loads nothing more for it.
process.on("exit", () => {
  const { user, system } = process.cpuUsage();
  process.getBuiltinModule("node:fs").writeSync(3, String((user + system) / 1e6));
});
