/** Replies hold personal data, and none is a page. `_headers` reaches only the assets. */
export const API_HEADERS = {
  "Cache-Control": "no-store",
  "Content-Security-Policy": "frame-ancestors 'none'",
  "Strict-Transport-Security": "max-age=31536000",
  "X-Content-Type-Options": "nosniff",
  "Referrer-Policy": "no-referrer",
};

export function jsonResponse(json: string, status = 200): Response {
  return new Response(json, { status, headers: { ...API_HEADERS, "Content-Type": "application/json" } });
}

export function emptyResponse(): Response {
  return new Response(null, { status: 204, headers: API_HEADERS });
}

/** A download. The name is given twice, as RFC 6266 advises: in plain ASCII, and whole. */
export function fileResponse(content: Uint8Array | string | ReadableStream, name: string, mediaType: string): Response {
  const plain = name.replace(/[^\w.-]/g, "_");
  const encoded = encodeURIComponent(name.toWellFormed()).replace(/['()*]/g, "_");
  const disposition = `attachment; filename="${plain}"; filename*=UTF-8''${encoded}`;
  return new Response(content, {
    headers: { ...API_HEADERS, "Content-Type": mediaType, "Content-Disposition": disposition },
  });
}
