import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { Account } from "../../schema/accounts.ts";
import { Page } from "../account/page.tsx";
import { GERMAN_TIME } from "../account/wording.ts";
import { Audit } from "../admin/audit.tsx";
import { Notice } from "../components/notice.tsx";
import { Segments } from "../components/segments.tsx";
import { WithAccount } from "../sign-in/with-account.tsx";
import { Centres } from "./centres.tsx";
import { Operators } from "./operators.tsx";

const PARTS = ["Leitstellen", "Betreiber", "Protokoll"] as const;
type Part = (typeof PARTS)[number];

function Operation({ account }: { account: Account }): JSX.Element {
  const part = useSignal<Part>("Leitstellen");
  function show(next: Part): void {
    part.value = next;
  }
  if (!account.operator) {
    return (
      <Page title="Betrieb" owner={account.name} isNarrow>
        <Notice tone="warning">Diese Seite ist den Betreibern von Leitfeuer vorbehalten.</Notice>
      </Page>
    );
  }
  const options = PARTS.map((value) => ({ value, text: value }));
  return (
    <Page
      title="Betrieb"
      owner={account.name}
      tools={<Segments label="Ansicht" options={options} value={part.value} onChange={show} />}
    >
      {part.value === "Leitstellen" && <Centres />}
      {part.value === "Betreiber" && <Operators />}
      {part.value === "Protokoll" && <Audit path="/operator/audit" timeZone={GERMAN_TIME} />}
    </Page>
  );
}

export function OperatorPage(): JSX.Element {
  return <WithAccount>{(account): JSX.Element => <Operation account={account} />}</WithAccount>;
}
