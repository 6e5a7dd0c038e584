import type { JSX } from "preact";
import { download } from "../../centre/api.ts";
import { CommandButton } from "../../components/command-button.tsx";
import { draftPath } from "../draft.ts";

const FORMATS = { xlsx: "Excel", csv: "CSV" };

export function Downloads({ path, name, look }: { path: string; name?: string; look?: "small" }): JSX.Element {
  return (
    <>
      {Object.entries(FORMATS).map(([format, label]) => (
        <CommandButton
          key={format}
          look={look}
          send={(): ReturnType<typeof download> => download(draftPath(`${path}?format=${format}`))}
        >
          {name ? `${name} als ${label}` : label}
        </CommandButton>
      ))}
    </>
  );
}
