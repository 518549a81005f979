import { fileURLToPath } from "node:url";
import { scratch } from "./scratch.ts";
import { until } from "./until.ts";

export const MOD = new URL("../../mod.ts", import.meta.url).href;
const MAIN = fileURLToPath(new URL("../../src/cli/main.ts", import.meta.url));

/** What scripts in this process have said with `say`. */
export const said = [];

/** Writes a script that has the module as `obs`, and can `say` things to the test. */
export function script(code, path = scratch("show.ts")) {
  const head = `import * as obs from "${MOD}"; const say = (what) => globalThis.said.push(what);`;
  globalThis.said = said;
  Deno.writeTextFileSync(path, `${head}\n${code}`);
  return path;
}

/** A Deno program in a process of its own, whose output can be read while it runs. */
export class Program {
  stdout = "";
  stderr = "";

  constructor(args, { cwd = scratch(), env = {}, quiet = true } = {}) {
    const run = ["run", "-A", ...quiet ? ["--quiet"] : [], ...args];
    const pipes = { stdin: "null", stdout: "piped", stderr: "piped" } as const;
    this.cwd = cwd;
    this.child = new Deno.Command(Deno.execPath(), {
      args: run,
      cwd,
      env: { NO_COLOR: "1", ...env },
      ...pipes,
    })
      .spawn();
    const collect = async (name) => {
      for await (const text of this.child[name].pipeThrough(new TextDecoderStream())) this[name] += text;
    };
    this.ended = Promise.all([this.child.status, collect("stdout"), collect("stderr")])
      .then(([{ code }]) => ({ code: this.code = code, stdout: this.stdout, stderr: this.stderr }));
  }

  /** Resolves when it has printed the text, on either stream. */
  async prints(text) {
    await until(() => (this.stdout + this.stderr).includes(text) || this.code !== undefined);
    if (!(this.stdout + this.stderr).includes(text)) {
      throw new Error(`It ended without "${text}":\n${this.stderr}`);
    }
  }

  signal(name) {
    this.child.kill(name);
    return this.ended;
  }

  async [Symbol.asyncDispose]() {
    if (this.code === undefined) await this.signal("SIGKILL");
  }
}

export const showrunner = (args, options?) => new Program([MAIN, ...args], options);
