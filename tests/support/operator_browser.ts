import { environment } from "../../src/base/environment.ts";
import { loadPackage } from "../../src/base/npm.ts";

/** Chromium with one tab, which can reach loopback and nothing else. `problems` collects what its console complains of. */
export async function operatorBrowser(viewport = { width: 1280, height: 800 }) {
  const puppeteer = await loadPackage("puppeteer-core");
  const browser = await puppeteer.launch({
    executablePath: environment("SHOWRUNNER_CHROMIUM") ?? "/usr/bin/chromium",
    pipe: true,
    timeout: 90_000,
    defaultViewport: viewport,
    args: [
      "--no-sandbox",
      "--disable-background-networking",
      "--disable-component-update",
      // Loopback bypasses a proxy, and this one does not exist.
      "--proxy-server=http://nowhere.invalid",
      "--host-resolver-rules=MAP nowhere.invalid ~NOTFOUND",
    ],
  });
  const [page] = await browser.pages();
  const problems = [];
  page.setDefaultTimeout(90_000);
  page.on("pageerror", ({ message }) => problems.push(message));
  page.on("console", (line) => line.type() === "error" && problems.push(line.text()));
  return { page, problems, [Symbol.asyncDispose]: () => browser.close() };
}
