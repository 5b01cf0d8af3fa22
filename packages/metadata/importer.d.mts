export { JsonServiceClient } from "@aerogram/client";
export { importFile } from "@aerogram/client/import";
