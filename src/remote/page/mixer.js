import { byId, element } from "./dom.js";

/** The left end of a meter and of a fader, where the fader is silent. */
const FLOOR_DB = -60;

/** Shows a meter, a fader and a mute button for each input that is on air and has sound. */
export function showMixer(obs) {
  const strips = new Map();
  byId("mixer").replaceChildren();
  obs.on("InputMuteStateChanged", (event) => strips.get(event.inputUuid)?.showMute(event));
  obs.on("InputVolumeChanged", (event) => strips.get(event.inputUuid)?.showVolume(event));
  obs.on("InputVolumeMeters", ({ inputs }) => {
    for (const [uuid, { root }] of strips) {
      if (inputs.some(({ inputUuid }) => inputUuid === uuid)) continue;
      root.remove();
      strips.delete(uuid);
    }
    for (const input of inputs) {
      if (!strips.has(input.inputUuid)) strips.set(input.inputUuid, addStrip(obs, input.inputUuid));
      strips.get(input.inputUuid).showLevels(input);
    }
  });
}

function addStrip(obs, inputUuid) {
  const [name, decibels] = [element("span", { className: "name" }), element("small")];
  const meter = element("div", {
    className: "meter",
    role: "meter",
    ariaValueMin: FLOOR_DB,
    ariaValueMax: 0,
  });
  const mute = element("button", { onclick: () => obs.call("ToggleInputMute", { inputUuid }) }, "Mute");
  const fader = element("input", { type: "range", min: FLOOR_DB, max: 0, step: 1 });
  fader.oninput = () => {
    const volume = fader.valueAsNumber > FLOOR_DB
      ? { inputVolumeDb: fader.valueAsNumber }
      : { inputVolumeMul: 0 };
    return obs.call("SetInputVolume", { inputUuid, ...volume });
  };
  const strip = {
    root: element("div", { className: "strip" }, name, decibels, meter, fader, mute),
    showMute({ inputMuted }) {
      mute.ariaPressed = inputMuted;
      mute.textContent = inputMuted ? "Muted" : "Mute";
    },
    showVolume({ inputVolumeDb, inputVolumeMul }) {
      if (!fader.matches(":active")) fader.value = inputVolumeDb;
      decibels.textContent = fader.ariaValueText = `${inputVolumeMul ? inputVolumeDb.toFixed(1) : "-∞"} dB`;
    },
    showLevels({ inputName, inputLevelsMul }) {
      if (name.textContent !== inputName) {
        name.textContent = inputName;
        mute.ariaLabel = `Mute ${inputName}`;
        fader.ariaLabel = `Volume of ${inputName}`;
        meter.ariaLabel = `Level of ${inputName}`;
      }
      showPeaks(meter, inputLevelsMul.length > 0 ? inputLevelsMul.map(([, peak]) => peak) : [0]);
    },
  };
  // An input that has gone meanwhile loses its strip with the next levels.
  obs.call("GetInputMute", { inputUuid }).then(strip.showMute, () => {});
  obs.call("GetInputVolume", { inputUuid }).then(strip.showVolume, () => {});
  byId("mixer").append(strip.root);
  return strip;
}

function showPeaks(meter, peaks) {
  const levels = peaks.map((peak) => Math.min(0, Math.max(FLOOR_DB, 20 * Math.log10(peak))));
  if (meter.children.length !== levels.length) meter.replaceChildren(...levels.map(() => element("i")));
  levels.forEach((level, channel) =>
    meter.children[channel].style.setProperty("--level", 1 - level / FLOOR_DB)
  );
  meter.ariaValueNow = Math.round(Math.max(...levels));
}
