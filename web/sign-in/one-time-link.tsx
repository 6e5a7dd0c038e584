import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { LinkReading } from "../../schema/accounts.ts";
import { SIGN_IN_PAGE } from "../account/addresses.ts";
import { Loaded } from "../account/page.tsx";
import { refusal, request } from "../account/requests.ts";
import { useReading } from "../account/use-reading.ts";
import { Notice } from "../components/notice.tsx";
import { Door } from "./door.tsx";

interface Props {
  title: string;
  children(link: LinkReading, code: string): JSX.Element;
}

/** The page that an invitation or a recovery link leads to. */
export function OneTimeLinkPage({ title, children }: Props): JSX.Element {
  const code = location.hash.slice(1);
  const link = useReading(async () => {
    const outcome = await request<LinkReading>("POST", "/account/link", { code });
    return outcome.ok || outcome.problem
      ? outcome
      : refusal("Die Kontenverwaltung antwortet nicht. Leitfeuer versucht es weiter.");
  });
  // A second link pasted into this tab differs only in its fragment.
  useEffect(() => addEventListener("hashchange", () => location.reload()), []);
  const refused = link.failure?.problem?.code;
  if (refused === "invalid-link" || refused === "invalid-request") {
    return (
      <Door title="Dieser Link gilt nicht">
        <Notice tone="warning">Er ist abgelaufen, schon benutzt, zurückgezogen oder unvollständig.</Notice>
        <p>Einen neuen erhalten Sie dort, wo Sie diesen bekommen haben.</p>
        <a class="button" href={SIGN_IN_PAGE}>
          Zur Anmeldung
        </a>
      </Door>
    );
  }
  return (
    <Door title={title}>
      <Loaded from={link}>{(reply): JSX.Element => children(reply, code)}</Loaded>
    </Door>
  );
}
