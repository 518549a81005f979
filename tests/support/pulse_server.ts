import { scratch } from "./scratch.ts";
import { until } from "./until.ts";
import { withVariable } from "./with_variable.ts";

/** A PulseAudio server with null sinks of these names, which `PULSE_SERVER` names meanwhile. */
export async function pulseServer(...sinks) {
  const folder = scratch();
  const modules = [
    ...sinks.map((name) =>
      `module-null-sink sink_name=${name} rate=48000 norewinds=1 sink_properties=device.description=The_${name}`
    ),
    `module-native-protocol-unix auth-anonymous=1 socket=${folder}/socket`,
  ];
  const options = ["-n", "--exit-idle-time=-1", "--use-pid-file=no", "--disable-shm"];
  await using server = new AsyncDisposableStack();
  server.use(withVariable("PULSE_SERVER", `unix:${folder}/socket`));
  server.use(
    new Deno.Command("pulseaudio", {
      args: [...options, ...modules.flatMap((module) => ["-L", module])],
      env: {
        HOME: folder,
        XDG_RUNTIME_DIR: folder,
        XDG_CONFIG_HOME: folder,
        DBUS_SESSION_BUS_ADDRESS: "disabled:",
      },
      stderr: "null",
    }).spawn(),
  );
  await until(listSinks);
  return server.move();
}

/** The sinks of the server that `PULSE_SERVER` names, a line each. */
export async function listSinks() {
  const { stdout } = await new Deno.Command("pactl", { args: ["list", "short", "sinks"] }).output();
  return new TextDecoder().decode(stdout);
}
