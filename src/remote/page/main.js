import { Connection } from "./connection.js";
import { byId, notify } from "./dom.js";
import { showHealth } from "./health.js";
import { showMixer } from "./mixer.js";
import { showOutputs } from "./outputs.js";
import { showPreview } from "./preview.js";
import { showScenes } from "./scenes.js";
import { showScripts } from "./scripts.js";

const AUTHENTICATION_FAILED = 4009;
const RETRY_MS = 1500;
const PANELS = [showPreview, showScenes, showOutputs, showMixer, showHealth, showScripts];
const main = document.querySelector("main");

function connect(password) {
  new Connection(password, {
    onOpen(obs) {
      sessionStorage.setItem("password", password);
      showState("Connected", true);
      byId("sign-in").hidden = true;
      main.hidden = false;
      for (const show of PANELS) show(obs);
    },
    onClose({ code, reason }) {
      if (code === AUTHENTICATION_FAILED) return askForPassword(reason);
      showState("Not connected; trying again…", false);
      setTimeout(connect, RETRY_MS, password);
    },
  });
}

function askForPassword(refusal) {
  sessionStorage.removeItem("password");
  showState("Signed out", false);
  main.hidden = true;
  byId("sign-in").hidden = false;
  byId("refusal").textContent = refusal;
  byId("password").focus();
}

function showState(text, connected) {
  byId("connection").textContent = text;
  document.body.classList.toggle("connected", connected);
  main.inert = !connected;
}

byId("sign-in").onsubmit = (event) => {
  event.preventDefault();
  connect(byId("password").value);
  event.target.reset();
};
addEventListener("unhandledrejection", (event) => {
  event.preventDefault();
  notify(event.reason);
});
// A new link opened in this tab changes only the fragment.
addEventListener("hashchange", () => location.reload());

const known = new URLSearchParams(location.hash.slice(1)).get("password") ??
  sessionStorage.getItem("password");
// The address bar may be on a shared screen.
history.replaceState(null, "", location.pathname);
if (known) connect(known);
else askForPassword("");
