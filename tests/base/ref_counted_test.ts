import assert from "node:assert/strict";
import { RefCounted } from "../../src/base/ref_counted.ts";

class Thing extends RefCounted {
  destroyed = 0;
  onDestroy = () => {};
  toString = () => 'thing "A"';
  destroy() {
    this.destroyed++;
    this.onDestroy();
  }
}

Deno.test("an object lives until both its references and its holds are gone", () => {
  const thing = new Thing().ref().hold();
  thing.release();
  thing.release();
  assert.equal(thing.destroyed, 0);
  thing.drop();
  assert.equal(thing.destroyed, 1);
  assert.throws(() => thing.ref(), /Cannot use thing "A": it has been destroyed/);
});

Deno.test("releasing too often names the object, and cannot take it from the engine", () => {
  const thing = new Thing().hold();
  thing.release();
  assert.throws(() => thing.release(), /Cannot release thing "A"/);
  thing[Symbol.dispose]();
  assert.ok(thing.alive);
});

Deno.test("a weak handle gives references only while the object lives", () => {
  const thing = new Thing();
  const weak = thing.weak();
  assert.equal(weak.upgrade(), thing);
  thing.release();
  assert.ok(thing.alive);
  thing.release();
  assert.equal(weak.upgrade(), null);
});

Deno.test("an object that is referenced while it is destroyed is destroyed once", () => {
  const thing = new Thing();
  thing.onDestroy = () => {
    assert.equal(thing.weak().upgrade(), null);
    thing.ref().release();
  };
  thing.release();
  assert.equal(thing.destroyed, 1);
});
