export { app as default } from "./api/app.ts";
export { Centre } from "./centre/centre.ts";
export { ChannelLine } from "./channels/line.ts";
export { ReportDesk } from "./reports/desk.ts";
export { UcriClient } from "./ucri/client.ts";
export { Workshop } from "./workshop/workshop.ts";
