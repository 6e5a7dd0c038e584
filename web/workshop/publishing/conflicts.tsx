import type { JSX } from "preact";
import type { Conflict } from "../../../schema/workshop.ts";
import { Card } from "../../account/page.tsx";
import { CommandButton } from "../../components/command-button.tsx";
import { ChangedCells, changeTitle } from "../change-list.tsx";
import { editDraft } from "../draft.ts";

function Line({ table, row, mine, theirs }: Conflict): JSX.Element {
  const settle = (action: "revert" | "insist") => (): ReturnType<typeof editDraft> =>
    editDraft([{ action, table, row }]);
  const versions = { table, before: theirs, after: mine };
  return (
    <li>
      <span class="tag tone-danger">Konflikt</span>
      <div>
        <b>{changeTitle(versions)}</b>
        {!theirs && <p>Im geltenden Plan gelöscht, in Ihrem Entwurf geändert.</p>}
        {!mine && <p>Im geltenden Plan geändert, in Ihrem Entwurf gelöscht.</p>}
        <ChangedCells {...versions} />
      </div>
      <div class="row-actions">
        <CommandButton look="small" send={settle("revert")}>
          Ganze Zeile wie im geltenden Plan
        </CommandButton>
        <CommandButton look="small" send={settle("insist")}>
          Meine Zeile behalten
        </CommandButton>
      </div>
    </li>
  );
}

export function Conflicts({ conflicts }: { conflicts: Conflict[] }): JSX.Element {
  return (
    <Card
      title="Konflikte"
      tools={<span class="muted">Durchgestrichen ist, was jemand inzwischen veröffentlicht hat</span>}
    >
      <ul class="tagged-list">
        {conflicts.map((conflict) => (
          <Line key={`${conflict.table} ${conflict.row}`} {...conflict} />
        ))}
      </ul>
    </Card>
  );
}
