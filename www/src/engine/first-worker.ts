import { expose } from "comlink";
import * as core from "../../pkg/relayplan.js";
import { firstApi } from "./first-api.ts";

expose(firstApi(core));
