/** @import {View} from "./types.js" */
import { byId } from "./dom.js";
import { Viewer } from "./viewer.js";

/** @type {View} */
const reported = JSON.parse(byId("view").textContent ?? "");
byId("workspace").classList.toggle("alone", !reported.plan);
new Viewer(byId("workspace")).show(reported, reported.plan?.steps.length);
