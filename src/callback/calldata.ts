/** The named parameters of a signal or a procedure. A parameter of another type reads as if it were absent. */
export class Calldata {
  /** Wraps `values`, so that a change through either shows in both. */
  constructor(readonly values: Record<string, unknown> = Object.create(null)) {}

  /** Sets a parameter. */
  set(name: string, value: unknown): void {
    this.values[name] = value;
  }

  /** A whole number, or 0. */
  int(name: string): number {
    return Math.trunc(this.float(name));
  }

  /** A number, or 0. */
  float(name: string): number {
    const value = this.values[name];
    return typeof value === "number" ? value : 0;
  }

  /** A flag, or false. */
  bool(name: string): boolean {
    return this.values[name] === true;
  }

  /** A text, or null. */
  string(name: string): string | null {
    const value = this.values[name];
    return typeof value === "string" ? value : null;
  }

  /** An object or a function, or null. */
  pointer(name: string): object | null {
    const value = Object.hasOwn(this.values, name) ? this.values[name] : null;
    return typeof value === "object" || typeof value === "function" ? value : null;
  }

  /** Removes every parameter. */
  clear(): void {
    for (const name of Object.keys(this.values)) delete this.values[name];
  }
}
