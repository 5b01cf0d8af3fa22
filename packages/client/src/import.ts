export { ImportStoppedError, importFile } from "./import/import-file.js";
export type {
  ImportJournal,
  ImportNotice,
  ImportOptions,
  ImportProgress,
  ImportReadOptions,
  ImportReport,
  ImportSource,
  RejectedFileRow,
} from "./import/options.js";
