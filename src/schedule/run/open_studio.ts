import { openShow } from "../../scripting/open_show.ts";
import { Studio } from "../../studio/studio.ts";
import type { Subject } from "../plan/plan.ts";

type Picture = Pick<Subject, "width" | "height" | "fps">;

/** Opens a run's studio. The picture is the task's own, else the profile's, else the one that is `natural`. */
export async function openStudio(subject: Subject, natural?: Picture): Promise<Studio> {
  const studio = await openShow({ profile: subject.profile }, natural);
  await resizeTo(subject);
  return studio;
}

/** Changes what is given of the running engine's picture. */
export async function resizeTo({ width, height, fps }: Picture): Promise<void> {
  await (await Studio.open({ width, height, fps })).close();
}
