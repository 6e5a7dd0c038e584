import type { JSX } from "preact";
import { MIN_PASSWORD_LENGTH, type Person } from "../../schema/accounts.ts";
import type { Outcome } from "../centre/api.ts";
import { type Entered, Field } from "./form.tsx";
import { refusal } from "./requests.ts";

const MAX_PASSWORD_LENGTH = 128;

export function PersonFields(): JSX.Element {
  return (
    <>
      <Field label="Name" name="name" maxLength={200} autoComplete="off" data-start />
      <Field label="E-Mail-Adresse" name="email" type="email" maxLength={200} autoComplete="off" />
    </>
  );
}

export function enteredPerson(entered: Entered): Person {
  return { name: entered("name"), email: entered("email") };
}

/** Tells a password manager whose password the form is about. */
export function KnownEmail({ email, isHidden }: { email: string; isHidden?: boolean }): JSX.Element {
  const input = { type: "email", name: "email", autoComplete: "username", value: email, readOnly: true } as const;
  return isHidden ? <input {...input} hidden /> : <Field label="E-Mail-Adresse" {...input} />;
}

export function CurrentPassword({ label = "Passwort", isStart }: { label?: string; isStart?: boolean }): JSX.Element {
  return (
    <Field
      label={label}
      name="current"
      type="password"
      autoComplete="current-password"
      data-start={isStart || undefined}
    />
  );
}

export function NewPassword({ isStart }: { isStart?: boolean }): JSX.Element {
  const input = { type: "password", autoComplete: "new-password", minLength: MIN_PASSWORD_LENGTH } as const;
  const hint = `Mindestens ${MIN_PASSWORD_LENGTH} Zeichen. Ein Satz ist sicher und leicht zu merken.`;
  return (
    <>
      <Field label="Neues Passwort" name="password" hint={hint} data-start={isStart || undefined} {...input} />
      <Field label="Passwort wiederholen" name="repeated" {...input} />
    </>
  );
}

/** The length is checked here, since a field's own limit would cut a pasted password short in silence. */
export async function withNewPassword<Reply>(
  entered: Entered,
  send: (password: string) => Promise<Outcome<Reply>>,
): Promise<Outcome<Reply>> {
  const password = entered("password");
  if (password !== entered("repeated")) return refusal("Die beiden Passwörter stimmen nicht überein.");
  if (password.length > MAX_PASSWORD_LENGTH)
    return refusal(`Das Passwort darf höchstens ${MAX_PASSWORD_LENGTH} Zeichen haben.`);
  return send(password);
}

/** Apps show their six digits in two groups. */
export function enteredCode(entered: Entered): { code: string } {
  return { code: entered("code").replace(/\s/g, "") };
}
