/** Replies hold personal data, and none is a page. */
export const API_HEADERS = {
  "Cache-Control": "no-store",
  "X-Content-Type-Options": "nosniff",
  "Referrer-Policy": "no-referrer",
};

export function jsonResponse(json: string, status = 200): Response {
  return new Response(json, { status, headers: { ...API_HEADERS, "Content-Type": "application/json" } });
}
