// The demo's clips, made by FFmpeg so that the repository holds no video.
import { join } from "node:path";

const VIDEO =
  "-vf scale=out_color_matrix=bt709,format=yuv420p -colorspace bt709 -c:v libx264 -preset ultrafast -crf 16";

/** Ribbons of light over a night sky. `gain` is their strength in one channel. */
const ribbons = (sky: string, [first, second]: number[]): string =>
  `'${sky}+${first}*exp(-pow((Y/H-0.52-0.16*sin(5*X/W+0.9*T)-0.05*sin(13*X/W-1.3*T))*7,2))` +
  `+${second}*exp(-pow((Y/H-0.3-0.14*sin(3.5*X/W-0.7*T+2))*5,2))'`;

/** Plucked notes that climb a chord, one every quarter second. */
const arpeggio = "0.3*exp(-9*mod(t,0.25))*min(1,400*mod(t,0.25))*sin(2*PI*110*(2+mod(floor(4*t),4)/2)*t)";
const chord = "0.1*min(1,4*t)*exp(-0.7*t)*(sin(2*PI*220*t)+sin(2*PI*275*t)+sin(2*PI*330*t)+sin(2*PI*440*t))";

const RECIPES = {
  aurora: `-f lavfi -i color=s=160x90:r=30,format=gbrp,geq=r=${ribbons("10+14*Y/H", [10, 120])}` +
    `:g=${ribbons("14+16*Y/H", [190, 30])}:b=${
      ribbons("44+30*Y/H", [80, 100])
    },scale=1280:720:flags=spline ` +
    `-f lavfi -i aevalsrc='${arpeggio}':s=48000 -t 6.5 ${VIDEO}`,
  fractal:
    `-f lavfi -i mandelbrot=s=640x360:r=30:start_scale=0.02:end_scale=0.002:maxiter=600 -t 6.5 ${VIDEO}`,
  chord: `-f lavfi -i aevalsrc='${chord}':s=48000 -t 4`,
};

/** The paths of the clips, in a folder that is removed on disposal. */
export async function makeMedia(): Promise<Record<keyof typeof RECIPES, string> & Disposable> {
  const folder = await Deno.makeTempDir({ prefix: "showrunner-demo-" });
  const make = async (name: keyof typeof RECIPES): Promise<string> => {
    const path = join(folder, `${name}.mp4`);
    const args = ["-v", "error", ...RECIPES[name].split(" "), path];
    const { success } = await new Deno.Command("ffmpeg", { args, stderr: "inherit" }).output();
    if (!success) throw new Error(`FFmpeg could not make the demo's ${name} clip`);
    return path;
  };
  const [aurora, fractal, chord] = await Promise.all([make("aurora"), make("fractal"), make("chord")]);
  return { aurora, fractal, chord, [Symbol.dispose]: () => Deno.removeSync(folder, { recursive: true }) };
}
