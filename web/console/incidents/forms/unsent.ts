import { useSignal } from "@preact/signals";
import { storedSignal } from "../../../components/stored-signal.ts";
import { dropWhenErased } from "../erased-drafts.ts";

const unsent = storedSignal<Record<string, object | undefined>>("forms", {});
dropWhenErased(unsent);

export interface Unsent<Values> {
  values: Values;
  change(change: Partial<Values>): void;
  forget(): void;
  /** Binds a text field. */
  text(name: { [Name in keyof Values]: Values[Name] extends string ? Name : never }[keyof Values]): {
    value: string;
    onChange(value: string): void;
  };
}

/**
 * What is typed into a form stays until it is sent, through Esc and a reload: a call may come in at any time.
 * The values are fixed when the form opens, so no update from the centre changes them.
 */
export function useUnsent<Values extends object>(
  key: string,
  fresh: Values,
  given: Partial<Values> = {},
): Unsent<Values> {
  const current = useSignal<Values>({ ...fresh, ...unsent.peek()[key], ...given });
  function keep(values: object | undefined): void {
    unsent.value = { ...unsent.peek(), [key]: values };
  }
  function change(changed: Partial<Values>): void {
    current.value = { ...current.peek(), ...changed };
    keep(current.peek());
  }
  return {
    values: current.value,
    change,
    forget: (): void => keep(undefined),
    text: (name) => ({
      value: String(current.value[name]),
      onChange: (value: string): void => change({ ...current.peek(), [name]: value }),
    }),
  };
}
