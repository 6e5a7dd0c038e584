import type { ComponentChildren, JSX } from "preact";
import type { Outcome } from "../centre/api.ts";
import { useCommand } from "./use-command.ts";

interface Props {
  look?: "primary" | "small";
  send(): Promise<Outcome<unknown>>;
  children: ComponentChildren;
}

/** Acts at once, and shows a refusal beside itself. */
export function CommandButton({ look, send, children }: Props): JSX.Element {
  const { isBusy, failure, run } = useCommand();
  return (
    <>
      <button
        type="button"
        class={`button ${look ?? ""}`}
        aria-disabled={isBusy.value}
        onClick={(): void => void run(send)}
      >
        {children}
      </button>
      {failure.value && (
        <small class="fault" role="alert">
          {failure.value}
        </small>
      )}
    </>
  );
}
