import "../sign-in/door.css";
import "./page.css";
import type { ComponentChildren, JSX } from "preact";
import { useEffect } from "preact/hooks";
import { session } from "../centre/access.ts";
import { signOut } from "../centre/session.ts";
import { FailureNotice, Loading } from "../components/notice.tsx";
import { ThemeSwitch } from "../components/theme-switch.tsx";
import { useCommand } from "../components/use-command.ts";
import { SIGN_IN_PAGE } from "./addresses.ts";
import { AccountMenu } from "./menu.tsx";
import { signOutOfAccount } from "./sign-out.ts";
import type { Reading } from "./use-reading.ts";

interface PageProps {
  title: string;
  /** Stands beside the product's name: the centre, or the account. */
  owner?: string;
  isNarrow?: boolean;
  tools?: ComponentChildren;
  children: ComponentChildren;
}

export function Page({ title, owner, isNarrow, tools, children }: PageProps): JSX.Element {
  const { failure, run } = useCommand();
  useEffect(() => {
    document.title = `${title} · Leitfeuer`;
  }, [title]);
  return (
    <div class={isNarrow ? "page is-narrow" : "page"}>
      <header class="page-top">
        <img src="/favicon.svg" alt="" width={28} height={28} />
        <b>Leitfeuer</b>
        <span class="muted clip grow">{owner}</span>
        {session.value ? (
          <AccountMenu leavesPage />
        ) : (
          <a class="button quiet" href={SIGN_IN_PAGE}>
            Meine Zugänge
          </a>
        )}
        <ThemeSwitch />
        <button
          type="button"
          class="button quiet"
          onClick={(): void => void run(session.value ? signOut : signOutOfAccount)}
        >
          Abmelden
        </button>
      </header>
      <main>
        <FailureNotice text={failure.value} />
        <div class="page-title">
          <h1>{title}</h1>
          {tools}
        </div>
        {children}
      </main>
    </div>
  );
}

interface TabsProps {
  label: string;
  parts: { slug: string; title: string }[];
  current: string | undefined;
}

export function Tabs({ label, parts, current }: TabsProps): JSX.Element {
  return (
    <nav class="page-tabs" aria-label={label}>
      {parts.map(({ slug, title }) => (
        <a key={slug} href={`#${slug}`} aria-current={slug === current ? "page" : undefined}>
          {title}
        </a>
      ))}
    </nav>
  );
}

export function Card({ title, tools, children }: Pick<PageProps, "title" | "tools" | "children">): JSX.Element {
  return (
    <section class="card" aria-label={title}>
      <header>
        <h2>{title}</h2>
        {tools}
      </header>
      {children}
    </section>
  );
}

export function Loaded<Reply>({
  from,
  children,
}: {
  from: Reading<Reply>;
  children?(reply: Reply): ComponentChildren;
}): JSX.Element {
  return (
    <>
      <FailureNotice text={from.failure?.text ?? null} />
      {from.reply && children?.(from.reply)}
      {!from.reply && !from.failure && <Loading>Wird geladen …</Loading>}
    </>
  );
}

/** `children` are its rows. */
export function Listing({ columns, children }: { columns: string[]; children: ComponentChildren }): JSX.Element {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: A wide table scrolls, by keyboard too.
    <div class="listing" tabIndex={0}>
      <table>
        <thead>
          <tr>
            {columns.map((column) => (
              <th key={column} scope="col">
                {column}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>{children}</tbody>
      </table>
    </div>
  );
}
