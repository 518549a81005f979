import { Refusal } from "../base/refusal.ts";

/** A fault in the arguments of a command, which then exits with 2. */
export class WrongCall extends Refusal {}
