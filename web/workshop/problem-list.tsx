import type { JSX } from "preact";
import type { Book, PlanProblem } from "../../schema/book.ts";
import { joined } from "../components/wording.ts";
import { rowLink } from "./place.ts";
import { rowTitle } from "./row-title.ts";

interface Props {
  problems: PlanProblem[];
  /** The draft's book, if the problems are the draft's: each then leads to its row. Without it they name file and row. */
  book?: Book;
}

function Whereabouts({ problem, book }: { problem: PlanProblem; book: Book | undefined }): JSX.Element {
  const { file, row, column, anchor } = problem;
  const cells = anchor && book?.[anchor.table].find(({ id }) => id === anchor.row)?.cells;
  if (!(anchor && cells)) return <b>{joined(file, row !== null && `Zeile ${row}`, column && `Spalte „${column}“`)}</b>;
  return <a href={rowLink(anchor.table, anchor.row, column)}>{joined(file, rowTitle(anchor.table, cells), column)}</a>;
}

/** Errors first. */
export function ProblemList({ problems, book }: Props): JSX.Element {
  const ranked = problems.toSorted((a, b) => Number(b.severity === "error") - Number(a.severity === "error"));
  return (
    <ul class="tagged-list" aria-label="Fehler und Warnungen">
      {ranked.map((problem, index) => (
        <li key={index}>
          {problem.severity === "error" ? (
            <span class="tag tone-danger">Fehler</span>
          ) : (
            <span class="tag tone-warning">Warnung</span>
          )}
          <div>
            <Whereabouts problem={problem} book={book} />
            <p>{problem.cause}</p>
          </div>
        </li>
      ))}
    </ul>
  );
}
