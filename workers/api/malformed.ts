import { Refusal } from "../dispatch/refusal.ts";

function isReadable(url: string): boolean {
  try {
    return !decodeURIComponent(url).includes("\0");
  } catch {
    return false;
  }
}

function declaresBody(headers: Headers): boolean {
  return Number(headers.get("Content-Length")) > 0 || headers.has("Transfer-Encoding");
}

/** What no route takes. Left alone, a broken address would be read as some other text. */
export function refuseMalformed({ url, method, headers }: Request): void {
  if (url.includes("%") && !isReadable(url)) {
    throw new Refusal("invalid-request", "Die Adresse ist nicht richtig kodiert, oder sie enthält ein Nullzeichen.");
  }
  if ((method === "GET" || method === "HEAD") && declaresBody(headers)) {
    throw new Refusal("invalid-request", `Eine ${method}-Anfrage darf keinen Inhalt haben.`);
  }
}
