import { byId } from "./dom.js";

/** Shows the programme. It asks for each picture when it has the last, so a slow link only shows fewer. */
export function showPreview(obs) {
  let after = 0;
  obs.repeat(0, async () => {
    const { serial, imageData } = await obs.callOwn("GetPreview", { after });
    if (!imageData) return;
    after = serial;
    byId("picture").src = imageData;
  });
}
