import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { BookRow } from "../../../schema/book.ts";
import { SETTINGS, type SettingName, standardOf } from "../../../schema/plan-settings.ts";
import { PROFILES } from "../../../schema/profile-presets.ts";
import type { DraftReply, Edit } from "../../../schema/workshop.ts";
import { Card } from "../../account/page.tsx";
import { FailureNotice } from "../../components/notice.tsx";
import { useCommand } from "../../components/use-command.ts";
import { newRowId, settingRow } from "../book.ts";
import { editDraft, draft as latest } from "../draft.ts";
import { CellField } from "./cell-field.tsx";

/** `row` is the setting as it stood when the typing began. */
type Typed = Map<SettingName, { text: string; row: BookRow | undefined }>;

function editsFor(typed: Typed): Edit[] {
  return [...typed].flatMap(([name, { text, row }]): Edit[] => {
    const [table, cells] = ["settings" as const, { ...row?.cells, Einstellung: name, Wert: text }];
    if (!row) return text === "" ? [] : [{ action: "add", table, row: newRowId(), cells }];
    if (text === "") return [{ action: "delete", table, row: row.id, seen: row.cells }];
    return [{ action: "change", table, row: row.id, cells, seen: row.cells }];
  });
}

export function SettingsForm({ draft: { book, problems, lockedTables } }: { draft: DraftReply }): JSX.Element {
  const typed = useSignal<Typed>(new Map());
  const { isBusy, failure, run } = useCommand();
  const isLocked = lockedTables.includes("settings");
  const textOf = (name: SettingName): string => typed.value.get(name)?.text ?? settingRow(book, name)?.cells.Wert ?? "";
  const profile = PROFILES[textOf("Profil")];
  function type(name: SettingName, text: string): void {
    typed.value = new Map(typed.value).set(name, { row: settingRow(book, name), ...typed.value.get(name), text });
  }
  async function save(event: Event): Promise<void> {
    event.preventDefault();
    const edits = editsFor(typed.value);
    if (edits.length === 0 || (await run(() => editDraft(edits)))) typed.value = new Map();
    // The next attempt rests on what the refusal brought to light.
    else
      typed.value = new Map(
        [...typed.value].map(([name, { text }]) => [name, { text, row: settingRow(latest.value?.book ?? book, name) }]),
      );
  }
  return (
    <Card title="Einstellungen" tools={isLocked && <span class="tag">Ändert nur die Verwaltung der Leitstelle</span>}>
      <form class="card-body row-form settings-form" onSubmit={(event): void => void save(event)}>
        {[...Map.groupBy(SETTINGS, ({ section }) => section)].map(([section, settings]) => (
          <fieldset key={section} disabled={isLocked}>
            <legend>{section}</legend>
            {settings.map((setting) => (
              <CellField
                key={setting.name}
                book={book}
                label={setting.name}
                content={setting.content}
                text={textOf(setting.name)}
                standard={standardOf(setting, profile)}
                help={setting.help}
                problems={problems.filter(
                  ({ anchor }) => anchor?.table === "settings" && anchor.row === settingRow(book, setting.name)?.id,
                )}
                onInput={(text): void => type(setting.name, text)}
              />
            ))}
          </fieldset>
        ))}
        {typed.value.size > 0 && (
          <div class="row-form-end">
            <FailureNotice text={failure.value} />
            <div class="workshop-controls">
              <button type="submit" class="button primary" aria-disabled={isBusy.value}>
                Speichern
              </button>
              <span class="muted">Ihre Eingaben sind noch nicht im Entwurf.</span>
            </div>
          </div>
        )}
      </form>
    </Card>
  );
}
