import { JsonServiceClient } from "@aerogram/client";
import { recordExchange } from "./traffic.js";

export const fullClient = new JsonServiceClient("/", { onResponse: recordExchange });
