import { createHash, createPublicKey, generateKeyPairSync, sign, verify } from "node:crypto";

// Another vendor's side of the signature. It shares no code or library with the product.

/** RFC 8785, as far as envelopes need it. */
function canonical(value) {
  if (Array.isArray(value)) return `[${value.map(canonical).join(",")}]`;
  if (typeof value !== "object") return JSON.stringify(value);
  const members = Object.keys(value).toSorted();
  return `{${members.map((name) => `${JSON.stringify(name)}:${canonical(value[name])}`).join(",")}}`;
}

function signingInput(fields, form) {
  const text = form === "reference" ? JSON.stringify(canonical(fields)) : canonical(fields);
  const hash = createHash("sha3-256").update(text).digest();
  const parts = ['{"typ":"UCRI_PLAIN","alg":"RS256"}', form === "specification" ? hash : hash.toString("hex")];
  return parts.map((part) => Buffer.from(part).toString("base64url")).join(".");
}

export function makeSigner() {
  const { publicKey, privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
  return {
    key: publicKey.export({ format: "jwk" }),
    sign(fields, form = "reference") {
      const input = signingInput(fields, form);
      return {
        ...fields,
        signature: `${input}.${sign("sha256", Buffer.from(input), privateKey).toString("base64url")}`,
      };
    },
  };
}

/** The form in which the envelope is signed with this key, if it is. */
export function signatureForm({ source, destinations, payload, signature }, key) {
  const seal = Buffer.from(signature.split(".")[2], "base64url");
  return ["reference", "specification", "specification-hex"].find((form) => {
    const input = signingInput({ source, destinations, payload }, form);
    const publicKey = createPublicKey({ key, format: "jwk" });
    return signature.startsWith(`${input}.`) && verify("sha256", Buffer.from(input), publicKey, seal);
  });
}

export function envelopeOf(source, destination, schemaId, content) {
  const appId = schemaId === "notification" ? "notification_text" : "incident_transfer";
  const payload = {
    schemaId,
    appId,
    appVersion: "1.0",
    contentType: "application/json",
    data: JSON.stringify(content),
  };
  return { source, payload, destinations: [destination] };
}
