import { guardExits } from "./api/exits.ts";
import { Centre } from "./centre/centre.ts";
import { ChannelLine } from "./channels/line.ts";
import { ReportDesk } from "./reports/desk.ts";
import { UcriClient } from "./ucri/client.ts";
import { Workshop } from "./workshop/workshop.ts";

for (const entrypoint of [Centre, ChannelLine, ReportDesk, UcriClient, Workshop]) guardExits(entrypoint);

export { app as default } from "./api/app.ts";
export { Centre, ChannelLine, ReportDesk, UcriClient, Workshop };
