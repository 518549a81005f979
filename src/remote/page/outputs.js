import { byId, element } from "./dom.js";

/** Shows the record and stream buttons with their state. */
export function showOutputs(obs) {
  const refresh = async () => {
    const [record, stream] = await Promise.all([obs.call("GetRecordStatus"), obs.call("GetStreamStatus")]);
    showButton("record", "recording", record, record.outputPaused);
    showButton("stream", "streaming", stream, stream.outputReconnecting);
    byId("pause").hidden = !record.outputActive;
    byId("pause").textContent = record.outputPaused ? "Resume" : "Pause";
  };
  // Not a toggle: a button does what it said, even if somebody else was faster.
  const showButton = (id, noun, { outputActive, outputTimecode, outputReconnecting }, held) => {
    const [button, verb] = [byId(id), outputActive ? "Stop" : "Start"];
    button.classList.toggle("on", outputActive);
    button.classList.toggle("held", held);
    button.firstChild.textContent = `${verb} ${noun}`;
    button.lastChild.textContent = outputReconnecting
      ? "Reconnecting"
      : outputActive
      ? outputTimecode.slice(0, -4)
      : "Off";
    button.onclick = () => obs.call(verb + (id === "record" ? "Record" : "Stream"));
  };
  byId("pause").onclick = () => obs.call("ToggleRecordPause");
  obs.on("RecordStateChanged", refresh);
  obs.on("StreamStateChanged", refresh);
  obs.repeat(500, refresh);
  // Or the page would say "Off" while a script records.
  obs.repeat(1000, async () => {
    const { outputs } = await obs.callOwn("GetOtherOutputs");
    byId("others").replaceChildren(
      ...outputs.map(({ outputName, outputTimecode }) =>
        element(
          "li",
          { className: "output on" },
          element("b", {}, `Running: ${outputName}`),
          element("span", {}, outputTimecode.slice(0, -4)),
        )
      ),
    );
  });
}
