/**
 * Distinct members in an order. Adding at the end and deleting cost the same however many there are, and a list
 * that `all` has given never changes, so a listener may change the members while they are gone through.
 */
export class Lineup<Member> {
  #members?: Set<Member>;
  #all?: readonly Member[];

  get all(): readonly Member[] {
    return this.#all ??= [...this.#members ?? []];
  }

  get size(): number {
    return this.#members?.size ?? 0;
  }

  has(member: Member): boolean {
    return this.#members?.has(member) ?? false;
  }

  /** Puts a new member at `index`, or else at the end. */
  add(member: Member, index: number = Infinity): void {
    if (index < this.size) return this.replace(this.all.toSpliced(index, 0, member));
    (this.#members ??= new Set()).add(member);
    this.#all = undefined;
  }

  delete(member: Member): void {
    if (this.#members?.delete(member)) this.#all = undefined;
  }

  replace(members: readonly Member[]): void {
    this.#members = new Set(members);
    this.#all = undefined;
  }
}
