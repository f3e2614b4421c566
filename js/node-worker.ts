import { parentPort } from "node:worker_threads";
import { expose } from "comlink";
import { fullApi } from "../www/src/engine/full-api.ts";
import { endpointOf } from "./node-endpoint.ts";

if (parentPort) expose(fullApi, endpointOf(parentPort));
