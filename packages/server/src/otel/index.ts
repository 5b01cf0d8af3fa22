export { type OpenTelemetryOptions, openTelemetry } from "./plugin.js";
