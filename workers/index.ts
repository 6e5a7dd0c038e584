export { app as default } from "./api/app.ts";
export { Centre } from "./centre/centre.ts";
export { UcriClient } from "./ucri/client.ts";
export { Workshop } from "./workshop/workshop.ts";
