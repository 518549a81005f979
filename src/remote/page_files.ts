import type { IncomingMessage, ServerResponse } from "node:http";
import connection from "./page/connection.js" with { type: "text" };
import dom from "./page/dom.js" with { type: "text" };
import health from "./page/health.js" with { type: "text" };
import icon from "./page/icon.svg" with { type: "text" };
import html from "./page/index.html" with { type: "text" };
import main from "./page/main.js" with { type: "text" };
import mixer from "./page/mixer.js" with { type: "text" };
import outputs from "./page/outputs.js" with { type: "text" };
import preview from "./page/preview.js" with { type: "text" };
import properties from "./page/properties.js" with { type: "text" };
import scenes from "./page/scenes.js" with { type: "text" };
import scripts from "./page/scripts.js" with { type: "text" };
import sha256 from "./page/sha256.js" with { type: "text" };
import style from "./page/style.css" with { type: "text" };

const MODULES = {
  connection,
  dom,
  health,
  main,
  mixer,
  outputs,
  preview,
  properties,
  scenes,
  scripts,
  sha256,
};

export const PAGE_FILES = new Map([
  ["/", { type: "text/html", text: html }],
  ["/style.css", { type: "text/css", text: style }],
  ["/icon.svg", { type: "image/svg+xml", text: icon }],
  ...Object.entries(MODULES).map(([name, text]) =>
    [`/${name}.js`, { type: "text/javascript", text }] as const
  ),
]);

const HEADERS = {
  "content-security-policy":
    "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  "x-content-type-options": "nosniff",
  "referrer-policy": "no-referrer",
  "cache-control": "no-cache",
  // A connection that does not become a WebSocket is cut soon in any case.
  "connection": "close",
};

/** Serves the page's files. They are the same for every show: all that needs the password goes over the socket. */
export function servePage({ method, url = "" }: IncomingMessage, response: ServerResponse): void {
  const file = PAGE_FILES.get(url.split("?")[0]);
  if (!file) response.writeHead(404, HEADERS).end("Not found\n");
  else if (method !== "GET" && method !== "HEAD") {
    response.writeHead(405, { ...HEADERS, allow: "GET, HEAD" }).end();
  } else {
    response.writeHead(200, { ...HEADERS, "content-type": `${file.type}; charset=utf-8` }).end(file.text);
  }
}
