import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { AUDIT_PAGE_SIZE, type AuditAction, type AuditEntry, type AuditReply } from "../../schema/accounts.ts";
import { Card, Listing, Loaded } from "../account/page.tsx";
import { request } from "../account/requests.ts";
import { useReading } from "../account/use-reading.ts";
import { dateAndTime, grantLabel } from "../account/wording.ts";
import { Empty, FailureNotice } from "../components/notice.tsx";
import { useCommand } from "../components/use-command.ts";

const ACTIONS: Record<AuditAction, string> = {
  "centre-created": "Leitstelle angelegt",
  "backup-begun": "Sicherung begonnen",
  "restore-begun": "Wiederherstellung begonnen",
  invited: "Eingeladen",
  "invitation-withdrawn": "Einladung zurückgezogen",
  joined: "Einladung angenommen",
  removed: "Zugang entzogen",
  "recovery-issued": "Link zum Zurücksetzen erstellt",
  recovered: "Zugang zurückgesetzt",
  "password-changed": "Passwort geändert",
  "second-factor-on": "Zweiter Faktor eingeschaltet",
  "second-factor-off": "Zweiter Faktor ausgeschaltet",
  "second-factor-demanded": "Zweiter Faktor zur Pflicht gemacht",
  "second-factor-waived": "Pflicht zum zweiten Faktor aufgehoben",
  "token-created": "Schlüssel erstellt",
  "token-revoked": "Schlüssel gesperrt",
  "link-created": "Anmeldelink erstellt",
  "signed-in": "Angemeldet",
  "session-ended": "Sitzung beendet",
};

interface Props {
  path: string;
  timeZone: string;
}

function Entries({ path, timeZone, newest }: Props & { newest: AuditEntry[] }): JSX.Element {
  const pages = useSignal([newest]);
  const { failure, run } = useCommand();
  const entries = pages.value.flat();
  function readOlder(): void {
    void run(async () => {
      const outcome = await request<AuditReply>("GET", `${path}?before=${entries.at(-1)?.seq}`);
      if (outcome.ok) pages.value = [...pages.value, outcome.reply.entries];
      return outcome;
    });
  }
  if (entries.length === 0) return <Empty title="Noch keine Einträge" />;
  return (
    <>
      <Listing columns={["Zeit", "Vorgang", "Betrifft", "Durch"]}>
        {entries.map((entry) => (
          <tr key={entry.seq}>
            <td>
              <time dateTime={entry.at}>{dateAndTime(entry.at, timeZone)}</time>
            </td>
            <td>{ACTIONS[entry.action]}</td>
            <td>
              {entry.subject}
              <small>{grantLabel(entry)}</small>
            </td>
            <td>{entry.actor ?? <span class="tag tone-warning">Schlüssel des Betriebs</span>}</td>
          </tr>
        ))}
      </Listing>
      <FailureNotice text={failure.value} />
      {pages.value.at(-1)?.length === AUDIT_PAGE_SIZE && (
        <div class="card-body">
          <button type="button" class="button" onClick={readOlder}>
            Ältere Einträge
          </button>
        </div>
      )}
    </>
  );
}

export function Audit(props: Props): JSX.Element {
  const audit = useReading(() => request<AuditReply>("GET", props.path));
  return (
    <Card title="Änderungen an Zugängen" tools={<span class="muted">Neuestes zuerst</span>}>
      <Loaded from={audit}>{({ entries }): JSX.Element => <Entries {...props} newest={entries} />}</Loaded>
    </Card>
  );
}
