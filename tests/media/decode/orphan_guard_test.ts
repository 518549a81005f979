import assert from "node:assert/strict";

Deno.test("an FFmpeg that waits for a silent camera ends when its parent is killed", async () => {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  const module = import.meta.resolve("../../../src/media/decode/decoding_process.ts");
  const script = `import { DecodingProcess } from ${JSON.stringify(module)};
    await new DecodingProcess({ input: ["-i", "tcp://127.0.0.1:${listener.addr.port}"] }).read();`;
  const parent = new Deno.Command(Deno.execPath(), { args: ["eval", script] }).spawn();
  using connection = await listener.accept();
  parent.kill("SIGKILL");
  await parent.status;
  // Nothing but FFmpeg's end closes this socket.
  assert.equal(await connection.read(new Uint8Array(1)), null);
});
