import { z } from "zod";
import { AgentState } from "../../schema/state.ts";
import { ListenAddress } from "../listener.ts";
import { hostAndPort } from "../ports/address.ts";

const ANY_INTERFACE = ["0.0.0.0", "::"];

export const EmergencyConfig = z
  .strictObject({
    listen: ListenAddress,
    /** As dispatchers' browsers reach the page, if that differs from `listen`. */
    url: AgentState.shape.emergencyUrl.refine(
      (url) => !url || URL.parse(url)?.pathname === "/",
      "darf keinen Pfad haben",
    ),
    password: z.string().regex(/^.{12,200}$/s, "muss 12 bis 200 Zeichen lang sein"),
    /** Paths of PEM files. */
    tls: z.strictObject({ certificate: z.string().min(1), key: z.string().min(1) }).optional(),
  })
  .refine(({ listen, url }) => url !== undefined || !ANY_INTERFACE.includes(listen.host), {
    path: ["url"],
    message: "fehlt: Bei einem listen auf allen Schnittstellen braucht die Konsole die Adresse der Seite",
  })
  .transform(({ url, ...config }) => ({
    ...config,
    url: url ?? `http${config.tls ? "s" : ""}://${hostAndPort(config.listen)}/`,
  }));
export type EmergencyConfig = z.output<typeof EmergencyConfig>;
