import { Buffer } from "node:buffer";
import { dirname } from "node:path";
import { exists } from "../../base/exists.ts";
import { snapshot } from "../../core/snapshot.ts";
import { encodeImage, WRITABLE_IMAGE_FORMATS } from "../../media/image/write_image.ts";
import { demand } from "../protocol.ts";
import type { Handlers, RemoteRequest } from "../request.ts";

export const sources: Handlers = {
  GetSourceActive(request) {
    const { active, showing } = request.source();
    return { videoActive: active, videoShowing: showing };
  },

  async GetSourceScreenshot(request) {
    const image = Buffer.from(await screenshot(request)).toString("base64");
    return { imageData: `data:image/${request.field("imageFormat").string()};base64,${image}` };
  },

  async SaveSourceScreenshot(request) {
    const path = request.field("imageFilePath").string();
    demand(exists(dirname(path)), "ResourceNotFound", `The folder "${dirname(path)}" does not exist`);
    await Deno.writeFile(path, await screenshot(request));
  },
};

async function screenshot(request: RemoteRequest): Promise<Uint8Array> {
  const source = request.source();
  const format = WRITABLE_IMAGE_FORMATS[request.field("imageFormat").indexIn(WRITABLE_IMAGE_FORMATS)];
  const quality = request.optional("imageCompressionQuality")?.integer(-1, 100);
  const [width, height] = ["imageWidth", "imageHeight"].map((name) =>
    request.optional(name)?.integer(8, 4096)
  );
  using frame = await snapshot(source, { width, height });
  return await encodeImage(frame, format, quality);
}
