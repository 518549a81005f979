import { Refusal } from "../base/refusal.ts";

const TYPES = ["int", "float", "bool", "ptr", "string"] as const;
const RESERVED: readonly string[] = [...TYPES, "void", "in", "out"];

export type ParameterType = typeof TYPES[number];

export interface Parameter {
  name: string;
  type: ParameterType;
  in: boolean;
  out: boolean;
}

/** The signature of a signal or a procedure. */
export interface Declaration {
  name: string;
  returns: ParameterType | "void";
  parameters: Parameter[];
}

/** Reads a signature such as `void volume(ptr source, in out float volume)`. */
export function parseDeclaration(text: string): Declaration {
  const tokens: string[] = text.match(/\w+|\S/g) ?? [];
  let position = 0;

  function refuse(wanted: string): never {
    const found = position < tokens.length ? `"${tokens[position]}"` : "the end";
    throw new Refusal(`Cannot read the declaration "${text}": found ${found}, wanted ${wanted}`);
  }
  function accept(token: string): boolean {
    if (tokens[position] !== token) return false;
    position++;
    return true;
  }
  function type(): ParameterType {
    return TYPES.find(accept) ?? refuse(`a type (${TYPES.join(", ")})`);
  }
  function name(): string {
    const token = tokens[position] ?? "";
    if (!/^[A-Za-z_]/.test(token) || RESERVED.includes(token)) refuse("a name");
    position++;
    return token;
  }
  function parameter(): Parameter {
    let isIn = accept("in");
    const isOut = accept("out");
    isIn ||= accept("in") || !isOut;
    return { type: type(), name: name(), in: isIn, out: isOut };
  }

  const declaration: Declaration = {
    returns: accept("void") ? "void" : type(),
    name: name(),
    parameters: [],
  };
  if (!accept("(")) refuse('"("');
  const names = new Set<string>();
  while (!accept(")")) {
    if (names.size > 0 && !accept(",")) refuse('"," or ")"');
    const next = parameter();
    if (names.has(next.name)) {
      position--;
      refuse("a name that no other parameter has");
    }
    names.add(next.name);
    declaration.parameters.push(next);
  }
  if (position < tokens.length) refuse("the end");
  return declaration;
}
