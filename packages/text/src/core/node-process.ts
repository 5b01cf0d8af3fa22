/** `process`, on Node and the runtimes that stand in for it. Next.js's edge runtime has one whose functions throw. */
export const nodeProcess: typeof globalThis.process | undefined = /* @__PURE__ */ (() =>
  globalThis.process?.versions?.node ? globalThis.process : undefined)();
