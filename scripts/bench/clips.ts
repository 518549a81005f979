import { tmpdir } from "node:os";
import { join } from "node:path";
import { existsSync } from "node:fs";
import { asFile, runFFmpeg } from "../../src/media/ffmpeg.ts";

export const FOLDER: string = join(tmpdir(), "showrunner-bench");

/** Ten seconds of noisy Rec. 709 test video at 30 fps, made once. */
export async function testClip(size: string): Promise<string> {
  const path = join(FOLDER, `test-${size}.mp4`);
  if (existsSync(path)) return path;
  await Deno.mkdir(FOLDER, { recursive: true });
  const args =
    `-y -f lavfi -i testsrc2=${size}:30,noise=alls=6:allf=t -t 10 -c:v libx264 -preset veryfast -crf 26 ` +
    "-pix_fmt yuv420p -colorspace bt709 -f mp4";
  await runFFmpeg("ffmpeg", [...args.split(" "), asFile(`${path}.part`)]);
  await Deno.rename(`${path}.part`, path);
  return path;
}
