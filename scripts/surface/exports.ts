import { fileURLToPath } from "node:url";

/** The parts of `deno doc --json` that are read here. */
interface Documented {
  jsDoc?: { doc?: string };
}
interface Member extends Documented {
  name: string;
  isStatic?: boolean;
  accessibility?: string;
}
interface Declaration extends Documented {
  declarationKind: string;
  def?: { methods?: Member[]; properties?: Member[]; constructors?: Member[] };
}
interface Documentation {
  nodes: Record<string, { symbols: { name: string; declarations: Declaration[] }[] }>;
}

/** What mod.ts exports, values and types alike, with the public members of its classes and interfaces. */
export async function listExports(): Promise<string[]> {
  const args = ["doc", "--json", fileURLToPath(import.meta.resolve("../../mod.ts"))];
  const { success, stdout, stderr } = await new Deno.Command(Deno.execPath(), { args }).output();
  if (!success) throw new Error(`Cannot list the exports: ${new TextDecoder().decode(stderr)}`);
  const { nodes }: Documentation = JSON.parse(new TextDecoder().decode(stdout));
  return Object.values(nodes).flatMap(({ symbols }) => symbols).flatMap(({ name, declarations }) =>
    declarations.filter((each) => each.declarationKind === "export" && !isIgnored(each)).flatMap((
      { def },
    ) => [
      `export ${name}`,
      ...[def?.constructors, def?.methods, def?.properties].flatMap((members) => members ?? [])
        .filter((member) => (member.accessibility ?? "public") === "public" && !isIgnored(member))
        .map((member) => `export ${name}${member.isStatic ? "." : "#"}${member.name}`),
    ])
  );
}

function isIgnored({ jsDoc }: Documented): boolean {
  return jsDoc?.doc?.includes("@ignore") ?? false;
}
