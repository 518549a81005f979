const MASK = "***";
/** Anything shorter would also match ordinary words. */
const SHORTEST_SECRET = 4;
const SECRET_VALUE = /([?&][\w-]{0,32}(?:pass|pwd|key|token|secret|sig|auth|streamid)[\w-]*=)([^\s&"']+)/gi;
/** The longest first, or masking a part of one would leave its rest to be read. */
let secrets: string[] = [];

/** Keeps a stream key or a password out of every later log line and {@linkcode redact}ed message. */
export function hideSecret(secret: string): void {
  if (secret.length < SHORTEST_SECRET) return;
  const all = new Set([...secrets, secret, encodeURIComponent(secret.toWellFormed())]);
  secrets = [...all].sort((a, b) => b.length - a.length);
}

/** Masks the known secrets, and the parts of an address that tend to hold one. */
export function redact(text: string): string {
  for (const secret of secrets) text = text.replaceAll(secret, MASK);
  // An @ within a secret value may or may not end a login, so both sides of it go.
  return text
    .replace(SECRET_VALUE, (_, name, value) => name + value.replace(/[^@]+/g, MASK))
    .replace(/(:\/\/)[^\s/"]*@/g, `$1${MASK}@`)
    .replace(/(rtmp[ste]*:\/\/[^\s/"]+\/[^\s/"]+\/)[^\s"']+/gi, `$1${MASK}`);
}
