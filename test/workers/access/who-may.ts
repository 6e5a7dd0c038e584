const ADMIN = ["admin"];
const DISPATCH = [...ADMIN, "dispatcher"];
const READ = [...DISPATCH, "observer"];
const BRIGADE = ["commander", "author"];
export const SCOPED = ["kez", "planner", "inspector", "commander", "author", "screen"];

const below = (prefix, names) => names.map((name) => `${prefix}/${name}`);

/**
 * Who gets past the gate. "…" is a centre's path, and a role means that centre's. Beside the roles there are `anyone`,
 * a signed-in `account`, an `operator`'s account, and the `deployment`'s token.
 */
const TABLE = [
  [
    ["anyone"],
    ["GET /health", "GET /openapi.json", "GET …/sign-in", "DELETE /account/session"],
    below("POST /account", ["session", "session/second-factor", "link", "invitation", "recovery"]),
  ],
  [
    ["account", "operator"],
    ["GET /account"],
    below("POST /account", [
      "centre-session",
      "password",
      "second-factor",
      "second-factor/confirmation",
      "second-factor/removal",
    ]),
  ],
  [
    ["operator"],
    ["DELETE /operator/operators/{id}"],
    below("GET /operator", ["centres", "operators", "audit"]),
    below("POST /operator", ["centres", "centres/{id}/invitations", "invitations", "operators/{id}/recovery"]),
  ],
  [["deployment"], ["PUT …", "POST /operator/first-invitation", "POST /operator/recovery"]],
  [
    ["deployment"],
    below("POST /operator/centres/{id}", ["backup", "backup/parts", "restore", "restore/parts", "restore/end"]),
  ],
  [["agent"], ["GET …/agent"]],
  [
    ADMIN,
    ["PATCH …/settings", "PUT …/access-policy", "PUT …/ucri"],
    below("GET …", ["agent-tokens", "tokens", "sessions", "members", "audit", "ucri"]),
    below("POST …", [
      "plans",
      "plans/files",
      "sign-in-links",
      "agent-tokens",
      "tokens",
      "invitations",
      "members/{id}/recovery",
    ]),
    below("DELETE …", [
      "agent-tokens/{id}",
      "tokens/{id}",
      "sessions/{id}",
      "members/{id}",
      "invitations/{id}",
      "ucri",
    ]),
  ],
  [
    DISPATCH,
    ["GET …/journal", "GET …/archive", "PATCH …/incidents/{id}"],
    below("POST …", ["self-reported-incidents", "covers", "radio-line", "radio-line/reading", "exceptional"]),
    below("POST …/tasks", ["{id}", "{id}/claim"]),
    below("POST …/units/{id}", ["status", "crew", "defect", "letter", "text", "channel"]),
    below("POST …/incidents/{id}", ["alarm", "close", "notes", "calls", "merge", "situation-reports", "contact"]),
    below("POST …/incidents/{id}", ["false-alarm", "measures", "turn-back", "move-unit", "turn-outs", "corrections"]),
    below("POST …/incidents/{id}", ["reopen", "aid", "aid/release", "aid/status", "handover", "neighbour-notes"]),
    below("POST …/storms/{id}", ["switch", "send", "take-back", "lend", "recall"]),
  ],
  [
    [...DISPATCH, "kez"],
    below("GET …/storms", ["{id}", "{id}/socket", "{id}/timeline"]),
    below("POST …/storms/{id}", ["arrange", "order", "posts", "drop-post", "status", "note", "finish", "close"]),
    below("POST …/storms/{id}", ["request", "danger"]),
  ],
  [[...DISPATCH, "integration"], ["POST …/incidents"]],
  [
    READ,
    ["POST …/nearby", "POST …/incidents/{id}/proposal"],
    below("GET …", ["socket", "coverage", "neighbours", "tasks", "settings"]),
    below("GET …/incidents/{id}", ["timeline", "forces", "record.pdf"]),
  ],
  [[...READ, "integration"], below("GET …", ["units", "incidents", "incidents/{id}"])],
  [
    [...READ, "planner"],
    ["POST …/proposals"],
    below("GET …", ["plan", "stations", "places", "addresses", "plans", "plans/{id}"]),
  ],
  [[...READ, "planner"], below("GET …/plans/{id}", ["book", "changes", "export"])],
  [
    [...ADMIN, "planner"],
    ["GET …/draft", "PATCH …/draft", "DELETE …/draft", "GET …/plan-template"],
    ["POST …/plans/{id}/restore", "DELETE …/scheduled-plans/{id}", "PUT …/addresses", "DELETE …/addresses"],
    below("GET …/draft", ["revision", "export", "comparison", "reach"]),
    below("POST …/draft", ["import", "chain-reading", "publish"]),
  ],
  [[...READ, "planner", "integration"], ["GET …/keywords"]],
  [
    [...READ, ...SCOPED],
    ["GET …/overview", "GET …/roster"],
  ],
  [
    [...READ, ...BRIGADE, "screen"],
    ["GET …/station", "GET …/station/socket"],
    below("GET …/incidents/{id}", ["fax.json", "fax.txt", "fax.pdf"]),
  ],
  [
    BRIGADE,
    ["PATCH …/reports/{id}", "DELETE …/reports/{id}"],
    below("POST …", ["incidents/{id}/answer", "units/{id}/own-status", "reports"]),
  ],
  [[...READ, ...BRIGADE, "inspector"], ["GET …/absences"]],
  [[...DISPATCH, "commander", "inspector"], below("POST …", ["units/{id}/sign-off", "absences/{id}/end"])],
  [[...READ, "planner"], ["GET …/test-alarms"]],
  [
    [...ADMIN, "planner"],
    ["PUT …/test-alarms/{id}", "DELETE …/test-alarms/{id}"],
  ],
  [DISPATCH, ["POST …/test-runs", "POST …/test-runs/stop"]],
  [["commander"], ["POST …/test-wishes", "PUT …/strength/{id}"]],
  [
    [...ADMIN, "commander"],
    ["GET …/channels", "POST …/channels", "DELETE …/channels/{id}", "POST …/channels/{id}/trial", "PUT …/rates"],
  ],
  [
    [...DISPATCH, ...BRIGADE, "inspector"],
    below("GET …", ["reports", "reports.csv", "reports/{id}", "rates"]),
    below("GET …/reports/{id}", ["report.pdf", "costs", "costs.pdf"]),
  ],
  [
    [...BRIGADE, "inspector"],
    ["POST …/reports/{id}/steps", "POST …/papers"],
  ],
  [
    [...DISPATCH, ...BRIGADE, "inspector", "planner"],
    below("GET …", ["statistics", "strength", "papers", "papers/{id}/paper.pdf"]),
  ],
  [[...ADMIN, ...BRIGADE, "inspector", "planner"], ["POST …/papers/{id}/steps"]],
  [[...READ, ...SCOPED], ["DELETE …/session"]],
  [[...READ, ...SCOPED, "agent", "integration", "monitor"], ["GET …/session"]],
  [[...READ, "monitor"], ["GET …/health"]],
];

export const WHO_MAY = new Map(TABLE.flatMap(([who, ...routes]) => routes.flat().map((route) => [route, who])));

/** These are asked about the brigade "a". */
export function namesStation(route) {
  return /…\/(overview|roster|station|station\/socket|channels|incidents\/\{id\}\/fax\.\w+)$/.test(route);
}

/** These are about one district or brigade, and closed to the same role of another. */
export function isAboutOnePlace(route) {
  return route.includes("…/storms") || namesStation(route);
}
