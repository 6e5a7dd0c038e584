import "./segments.css";
import type { JSX } from "preact";
import { useId } from "preact/hooks";

interface Props<Value> {
  label: string;
  options: { value: Value; text: string }[];
  value: Value | null;
  onChange(value: Value): void;
}

/** One choice among a few, as native radio buttons. */
export function Segments<Value>({ label, options, value, onChange }: Props<Value>): JSX.Element {
  const name = useId();
  return (
    <div class="segments" role="radiogroup" aria-label={label}>
      {options.map((option) => (
        <label key={option.value}>
          <input
            type="radio"
            name={name}
            checked={option.value === value}
            onChange={(): void => onChange(option.value)}
          />
          <span>{option.text}</span>
        </label>
      ))}
    </div>
  );
}
