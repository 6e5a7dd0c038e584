import type { JSX } from "preact";
import type { Book, Cells } from "../../../schema/book.ts";
import { SETTINGS, type SettingName, standardOf } from "../../../schema/plan-settings.ts";
import { PROFILES } from "../../../schema/profile-presets.ts";
import type { DraftReply, Edit } from "../../../schema/workshop.ts";
import { Cancel } from "../../account/form.tsx";
import { Card } from "../../account/page.tsx";
import { FailureNotice } from "../../components/notice.tsx";
import { useCommand } from "../../components/use-command.ts";
import { newRowId, settingRow } from "../book.ts";
import { editDraft, draft as latest } from "../draft.ts";
import { tableLink } from "../place.ts";
import { keepUnsaved, type Unsaved, unsaved } from "../unsaved.ts";
import { CellField } from "./cell-field.tsx";

const LINK = tableLink("settings");

function valuesOf(book: Book): Cells {
  return Object.fromEntries(SETTINGS.map(({ name }) => [name, settingRow(book, name)?.cells.Wert ?? ""]));
}

function editsFor(book: Book, { typed, seen }: Unsaved): Edit[] {
  return SETTINGS.flatMap(({ name }): Edit[] => {
    const [table, text, row] = ["settings" as const, typed[name], settingRow(book, name)];
    if (text === undefined) return [];
    const cells = { ...row?.cells, Einstellung: name, Wert: text };
    if (!row) return text === "" ? [] : [{ action: "add", table, row: newRowId(), cells }];
    const known = { table, row: row.id, seen: { ...row.cells, Wert: seen?.[name] ?? "" } };
    return [text === "" ? { ...known, action: "delete" } : { ...known, action: "change", cells }];
  });
}

export function SettingsForm({ draft: { book, problems, lockedTables } }: { draft: DraftReply }): JSX.Element {
  const { isBusy, failure, run } = useCommand();
  const isLocked = lockedTables.includes("settings");
  const stored = valuesOf(book);
  const held = unsaved.value[LINK] ?? { typed: {}, seen: stored };
  const textOf = (name: SettingName): string => held.typed[name] ?? stored[name] ?? "";
  const profile = PROFILES[textOf("Profil")];
  function type(name: SettingName, text: string): void {
    keepUnsaved(LINK, { ...held, typed: { ...held.typed, [name]: text } });
  }
  async function save(event: Event): Promise<void> {
    event.preventDefault();
    const edits = editsFor(book, held);
    const isSaved = edits.length === 0 || (await run(() => editDraft(edits)));
    // The next attempt rests on what a refusal brought to light.
    keepUnsaved(LINK, isSaved ? null : { ...held, seen: valuesOf(latest.value?.book ?? book) });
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
                help={
                  failure.value && setting.name in held.typed
                    ? `Im Entwurf steht: ${stored[setting.name] || "nichts"}`
                    : setting.help
                }
                problems={problems.filter(
                  ({ anchor }) => anchor?.table === "settings" && anchor.row === settingRow(book, setting.name)?.id,
                )}
                onInput={(text): void => type(setting.name, text)}
              />
            ))}
          </fieldset>
        ))}
        {LINK in unsaved.value && (
          <div class="row-form-end">
            <FailureNotice text={failure.value} />
            <div class="workshop-controls">
              <button type="submit" class="button primary" aria-disabled={isBusy.value}>
                Speichern
              </button>
              <Cancel onClick={(): void => keepUnsaved(LINK, null)} />
              <span class="muted">Ihre Eingaben sind noch nicht im Entwurf.</span>
            </div>
          </div>
        )}
      </form>
    </Card>
  );
}
