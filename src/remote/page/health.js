import { byId, element } from "./dom.js";

const LOW_DISK_MEGABYTES = 1024;

/** Shows the engine's figures, and the sources that have failed. */
export function showHealth(obs) {
  obs.repeat(1000, async () => {
    const [stats, stream, { errors }] = await Promise.all([
      obs.call("GetStats"),
      obs.call("GetStreamStatus"),
      obs.callOwn("GetSourceErrors"),
    ]);
    const dropped = stats.outputSkippedFrames + stream.outputSkippedFrames;
    byId("figures").replaceChildren(
      figure("Frame rate", `${stats.activeFps.toFixed(1)} fps`),
      figure("Lagged", `${stats.renderSkippedFrames}`, stats.renderSkippedFrames > 0),
      figure("Dropped", `${dropped}`, dropped > 0),
      figure("CPU", `${Math.round(stats.cpuUsage)}%`, stats.cpuUsage > 90),
      figure("Memory", size(stats.memoryUsage)),
      figure("Disk free", size(stats.availableDiskSpace), stats.availableDiskSpace < LOW_DISK_MEGABYTES),
    );
    byId("problems").replaceChildren(
      ...errors.map(({ sourceName, message }) =>
        element("li", { className: "bad" }, `${sourceName}: ${message}`)
      ),
    );
  });
}

function figure(label, value, bad = false) {
  return element("div", {}, element("dt", {}, label), element("dd", { className: bad ? "bad" : "" }, value));
}

function size(megabytes) {
  return megabytes < 1024 ? `${Math.round(megabytes)} MB` : `${(megabytes / 1024).toFixed(1)} GB`;
}
