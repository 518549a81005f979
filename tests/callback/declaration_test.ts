import assert from "node:assert/strict";
import { parseDeclaration } from "../../src/callback/declaration.ts";
import { damaged, fc, forAll } from "../support/for_all.ts";

const type = fc.constantFrom("int", "float", "bool", "ptr", "string");
const name = fc.stringMatching(/^[A-Z_]\w{0,6}$/);
const direction = fc.constantFrom("", "in", "out", "in out", "out in");
const signature = fc.record({
  returns: fc.oneof(type, fc.constant("void")),
  name,
  parameters: fc.uniqueArray(fc.record({ direction, type, name }), { selector: (each) => each.name }),
  space: fc.constantFrom("", " ", "\t\n "),
});

function written({ returns, name, parameters, space }) {
  const list = parameters.map((each) => `${each.direction} ${each.type} ${each.name}`).join(`${space},`);
  return `${space}${returns} ${name}${space}(${list}${space})${space}`;
}

Deno.test("any declaration reads back as it was written", () => {
  forAll(signature, (given) =>
    assert.deepEqual(parseDeclaration(written(given)), {
      returns: given.returns,
      name: given.name,
      parameters: given.parameters.map(({ direction, type, name }) => (
        { type, name, in: direction !== "out", out: direction.includes("out") }
      )),
    }));
});

Deno.test("any text gives a declaration, or a refusal that says what was wanted", () => {
  forAll(fc.oneof(fc.string({ unit: "binary" }), damaged(signature.map(written), "(), 1é*")), (text) => {
    let declaration;
    try {
      declaration = parseDeclaration(text);
    } catch (error) {
      assert.equal(error.name, "Refusal");
      return assert.match(error.message, /: found .+, wanted /s);
    }
    for (const each of [declaration, ...declaration.parameters]) assert.match(each.name, /^[A-Za-z_]\w*$/);
  }, 1000);
});

Deno.test("a malformed declaration names its fault", () => {
  const faults = {
    "void f(thing x)": /found "thing", wanted a type/,
    "void f(int x, int x)": /found "x", wanted a name that no other parameter has/,
    "void f(int x,)": /found "\)", wanted a type/,
    "void f(int in)": /found "in", wanted a name/,
    "void f(int x": /found the end/,
    "void f() g": /found "g", wanted the end/,
  };
  for (const [text, fault] of Object.entries(faults)) assert.throws(() => parseDeclaration(text), fault);
});
