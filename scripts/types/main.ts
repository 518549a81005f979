/** Writes docs/types.md from the registry. */
import { Studio } from "../../mod.ts";
import { typeFacts } from "./type_facts.ts";
import { typesPage } from "./types_page.ts";

await using _ = await Studio.open({ width: 1920, height: 1080, clock: "offline" });
await Deno.writeTextFile(new URL("../../docs/types.md", import.meta.url), typesPage(typeFacts()));
