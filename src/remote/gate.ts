import { Buffer } from "node:buffer";
import { createHash, randomBytes, timingSafeEqual } from "node:crypto";
import { isIP } from "node:net";
import { LIMITS } from "../base/limits.ts";
import { log } from "../base/log.ts";
import { Breach } from "./protocol.ts";

/** What a client must answer to show that it knows the password. */
export interface Challenge {
  challenge: string;
  salt: string;
}

/** Checks passwords, and shuts out for a while whoever keeps guessing. */
export class Gate {
  readonly #salt = randomBytes(32).toString("base64");
  readonly #secret: string;
  /** Each caller's wrong guesses, and when they are forgotten. */
  readonly #guesses = new Map<string, { count: number; until: number }>();

  constructor(password: string, private readonly now: () => number = () => performance.now()) {
    this.#secret = digest(password + this.#salt);
  }

  /** A new one for each connection, so that an overheard answer is of no use. */
  challenge(): Challenge {
    return { challenge: randomBytes(32).toString("base64"), salt: this.#salt };
  }

  /** Throws a `Breach` unless the answer is right and the caller is not shut out. */
  admit(caller: string, { challenge }: Challenge, answer: unknown): void {
    for (const [each, { until }] of this.#guesses) if (until <= this.now()) this.#guesses.delete(each);
    const count = this.#guesses.get(caller)?.count ?? 0;
    if (count >= LIMITS.remoteWrongPasswords) {
      throw new Breach("AuthenticationFailed", "Too many wrong passwords: try again in a minute");
    }
    if (typeof answer !== "string") throw new Breach("AuthenticationFailed", "A password is required");
    const [given, wanted] = [Buffer.from(answer), Buffer.from(digest(this.#secret + challenge))];
    if (given.length === wanted.length && timingSafeEqual(given, wanted)) return;
    this.#guesses.set(caller, { count: count + 1, until: this.now() + LIMITS.remoteLockoutMs });
    if (count + 1 === LIMITS.remoteWrongPasswords) {
      log.warning(`The remote control shuts out ${caller} for a minute, after too many wrong passwords`);
    }
    throw new Breach("AuthenticationFailed", "The password is wrong");
  }
}

/**
 * Whom a connection counts against. Pages of other sites count apart, or any site that the operator visits
 * could shut the operator out. A host name may be rebound to this machine, so only an address proves the origin.
 */
export function callerOf(address: string, { origin, host }: { origin?: string; host?: string }): string {
  if (origin === undefined) return address;
  const page = URL.parse(origin);
  const literal = page &&
    (page.hostname === "localhost" || isIP(page.hostname.replace(/^\[|\]$/g, "")) !== 0);
  return literal && page.host === host ? address : `the web pages of ${address}`;
}

function digest(text: string): string {
  return createHash("sha256").update(text).digest("base64");
}
