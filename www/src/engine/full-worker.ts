import { expose } from "comlink";
import { fullApi } from "./full-api.ts";

expose(fullApi);
