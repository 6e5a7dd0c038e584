import type { Centre } from "../centre.ts";
import type { UcriPost } from "../neighbours/transport.ts";
import type { ChannelPost } from "../outgoing/parcels.ts";

/** The bindings of wrangler.toml and cli/runtime.ts. Of the other objects it names only what the centre may use. */
export interface Env {
  CENTRES: DurableObjectNamespace<Centre>;
  UCRI: DurableObjectNamespace<UcriPost>;
  CHANNELS: DurableObjectNamespace<ChannelPost>;
  WORKSHOPS: DurableObjectNamespace;
  DB: D1Database;
  /** Where all objects lie. The local runtime knows none. */
  JURISDICTION?: DurableObjectJurisdiction;
  /** Only `leitfeuer serve` binds it: the command's own process, which lets visitors into the sample centres. */
  DEMO?: Fetcher;
  /** A secret. Without it no centre can be set up. */
  OPERATOR_TOKEN?: string;
  /** A secret that signs accounts' cookies and encrypts second factors and channels' settings. Without it nobody signs in with a password. */
  AUTH_SECRET?: string;
}
