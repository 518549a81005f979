/** The ids of the running FFmpeg processes that write to a path, or to anything in a folder. */
export async function muxersOf(path) {
  const { stdout } = await new Deno.Command("ps", { args: ["-e", "-ww", "-o", "pid=,args="] }).output();
  return new TextDecoder().decode(stdout).split("\n")
    .filter((line) => line.includes("pipe:0") && line.includes(`file:${path}`))
    .map((line) => parseInt(line));
}
