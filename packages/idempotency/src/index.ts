export { type IdempotencyOptions, idempotency } from "./plugin.js";
export { afterLedgerCommit } from "./transaction/after-commit.js";
export { type JoinTransaction, joinLedger, ledgerTransaction } from "./transaction/join.js";
