export { type IdempotencyOptions, idempotency } from "./plugin.js";
export { type JoinTransaction, joinLedger, ledgerTransaction } from "./transaction/join.js";
