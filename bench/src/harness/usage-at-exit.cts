// Preloaded by `runProgram`, which reads descriptor 3. It is CommonJS, so that a bare Node loads nothing more for it.
process.on("exit", () => {
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  const usage = { cpu: (userCPUTime + systemCPUTime) / 1e6, memory: maxRSS * 1024 };
  process.getBuiltinModule("node:fs").writeSync(3, JSON.stringify(usage));
});
