export { app as default } from "./api/app.ts";
export { Centre } from "./centre/centre.ts";
