import { sha3_256 } from "@noble/hashes/sha3.js";
import canonicalize from "canonicalize";
import { CompactSign, compactVerify, exportJWK, generateKeyPair, type JWK } from "jose";
import type { Envelope, PublicKey, SignatureForm } from "../../schema/ucri.ts";

const ALGORITHM = "RS256";

type Signed = Omit<Envelope, "signature">;

export async function generateKey(): Promise<JWK> {
  const { privateKey } = await generateKeyPair(ALGORITHM, { modulusLength: 3072, extractable: true });
  return exportJWK(privateKey);
}

function hashOf(fields: Signed, isEncodedTwice: boolean): Buffer {
  const canonical = canonicalize(fields) ?? "";
  return Buffer.from(sha3_256(Buffer.from(isEncodedTwice ? JSON.stringify(canonical) : canonical)));
}

function asHex(hash: Buffer): Buffer {
  return Buffer.from(hash.toString("hex"));
}

export function sign({ source, destinations, payload }: Signed, key: JWK, form: SignatureForm): Promise<string> {
  const hash = hashOf({ source, destinations, payload }, form === "reference");
  return new CompactSign(form === "specification" ? hash : asHex(hash))
    .setProtectedHeader({ typ: "UCRI_PLAIN", alg: ALGORITHM })
    .sign(key);
}

/** Takes every form. The reference code also signs `description` and `tags`, where a message has them. */
export async function isSignedBy(key: PublicKey, envelope: Envelope): Promise<boolean> {
  const { source, destinations, payload, description, tags, signature } = envelope;
  const core = { source, destinations, payload };
  const forms: [Signed, boolean][] = [
    [core, true],
    [core, false],
    [{ ...core, description, tags }, true],
  ];
  try {
    const signed = (await compactVerify(signature ?? "", key, { algorithms: [ALGORITHM] })).payload;
    return forms.some((form) => {
      const hash = hashOf(...form);
      return hash.equals(signed) || asHex(hash).equals(signed);
    });
  } catch {
    return false;
  }
}
