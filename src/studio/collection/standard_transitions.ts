import type { Settings } from "../../data/settings.ts";
import { listAt } from "./collection_file.ts";

/** What OBS calls a cut, in each of its languages. */
const CUT_NAMES = new Set(
  ("Cut,Cięcie,Cortar,Corte,Coupure,Cắt,Decupare,Etena,Geàrr,Gzem,Izreži,Jêkirin,Kes,Klip,Klipp,Knippen,Kutt," +
    "Leikkaa,Lõika,Paputol,Potong,Putulin,Schnitt,Sečenje,Strih,Střih,Taglio,Talla,Tniycie,Éles vágás,Αποκοπή," +
    "Изрязване,Обрезка,Сечење,Կտրել,חתוך,برش,قطع,काटें,ছেদন,வெட்டு,කපන්න,მოჭრა,カット,直接切换,直接轉場,裁切,자르기")
    .split(","),
);

/**
 * What a collection calls Cut and Fade. It does not list these two, and refers to them only by their names
 * in the language of whoever saved it.
 */
export function standardTransitionNames(collection: Settings): { cut: string; fade: string } {
  const nameOf = (entry: Settings): string => entry.getString("name");
  const listed = new Set(listAt(collection, "transitions").map(nameOf));
  const unlisted = (name: string): boolean => name !== "" && !listed.has(name);
  const quick = listAt(collection, "quick_transitions");
  const quickNames = [...new Set(quick.map(nameOf).filter(unlisted))];
  const names = [...quickNames, collection.getString("current_transition")].filter(unlisted);
  const fading = ["Fade", ...quick.filter((entry) => entry.getBool("fade_to_black")).map(nameOf)];

  // A new collection's quick transitions are Cut, Fade, and Fade to black, in that order.
  const byPlace = quickNames.length > 1 ? quickNames.find((name) => !fading.includes(name)) : undefined;
  const cut = names.find((name) => CUT_NAMES.has(name)) ?? byPlace ?? "Cut";
  return { cut, fade: names.find((name) => name !== cut) ?? "Fade" };
}
