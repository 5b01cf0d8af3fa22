import type { ExploredMessage } from "../model/explored-message.js";
import { startConsole } from "./console.js";
import { byId } from "./dom.js";
import { startSearch } from "./search.js";

const message = document.getElementById("console")?.dataset.message;
if (message) startConsole(JSON.parse(message) as ExploredMessage);
if (document.getElementById("search")) startSearch(byId("search", HTMLInputElement));
