import type { CDPSession, Protocol } from "npm:puppeteer-core@26.3.0";
import * as input from "../../../core/source/interaction.ts";

/** Sends one event to a page. */
export type PageEvent = (session: CDPSession) => Promise<unknown>;

const BUTTONS = ["left", "middle", "right"] as const;
/** The bits of `MouseEvent.buttons`, and of the protocol's modifiers, from the lowest. */
const HELD = [input.INTERACT_MOUSE_LEFT, input.INTERACT_MOUSE_RIGHT, input.INTERACT_MOUSE_MIDDLE];
const MODIFIERS = [
  input.INTERACT_ALT_KEY,
  input.INTERACT_CONTROL_KEY,
  input.INTERACT_COMMAND_KEY,
  input.INTERACT_SHIFT_KEY,
];

/** The keys that type nothing: the name that a page sees, the Windows virtual key, and the X11 keysym. */
const NAMED_KEYS: [key: string, virtual: number, keysym: number][] = [
  ["Backspace", 8, 0xff08],
  ["Tab", 9, 0xff09],
  ["Enter", 13, 0xff0d],
  ["Shift", 16, 0xffe1],
  ["Control", 17, 0xffe3],
  ["Alt", 18, 0xffe9],
  ["Escape", 27, 0xff1b],
  ["PageUp", 33, 0xff55],
  ["PageDown", 34, 0xff56],
  ["End", 35, 0xff57],
  ["Home", 36, 0xff50],
  ["ArrowLeft", 37, 0xff51],
  ["ArrowUp", 38, 0xff52],
  ["ArrowRight", 39, 0xff53],
  ["ArrowDown", 40, 0xff54],
  ["Insert", 45, 0xff63],
  ["Delete", 46, 0xffff],
  ...Array.from({ length: 12 }, (_, i): [string, number, number] => [`F${i + 1}`, 112 + i, 0xffbe + i]),
];

function bits(flags: number[], modifiers = 0): number {
  return flags.reduce((sum, flag, place) => modifiers & flag ? sum | 1 << place : sum, 0);
}

function mouse(
  { x, y, modifiers }: input.MouseInput,
  details: Omit<Protocol.Input.DispatchMouseEventRequest, "x" | "y">,
): PageEvent {
  const event = {
    x,
    y,
    modifiers: bits(MODIFIERS, modifiers),
    buttons: bits(HELD, modifiers) || undefined,
    ...details,
  };
  return (session) => session.send("Input.dispatchMouseEvent", event);
}

export function mouseButton(
  event: input.MouseInput,
  button: number,
  up: boolean,
  clickCount: number,
): PageEvent {
  return mouse(event, { type: up ? "mouseReleased" : "mousePressed", button: BUTTONS[button], clickCount });
}

export function mouseMove(event: input.MouseInput, leave: boolean): PageEvent {
  const button = (event.modifiers ?? 0) & input.INTERACT_MOUSE_LEFT ? "left" : "none";
  return mouse(leave ? { x: -1, y: -1 } : event, { type: "mouseMoved", button });
}

/** To OBS a positive turn scrolls up, and to a page down. */
export function mouseWheel(event: input.MouseInput, x: number, y: number): PageEvent {
  return mouse(event, { type: "mouseWheel", deltaX: -x, deltaY: -y });
}

/** `native_vkey` may be a Windows virtual key or an X11 keysym. It is needed only where there is no text. */
export function key({ text = "", native_vkey = 0, modifiers }: input.KeyInput, up: boolean): PageEvent {
  const printable = /^\P{Cc}+$/u.test(text);
  const code = text === "\n" ? 13 : native_vkey || text.charCodeAt(0);
  const named = printable
    ? undefined
    : NAMED_KEYS.find(([, virtual, keysym]) => code === virtual || code === keysym);
  const name = named?.[0] ?? (printable ? text : String.fromCharCode(code).toLowerCase());
  const typed = name === "Enter" ? "\r" : printable ? text : undefined;
  // A key carries one character. More is typed as an input method would.
  if ([...typed ?? ""].length > 1) {
    return (session) => up ? Promise.resolve() : session.send("Input.insertText", { text });
  }
  const letter = /^[a-z\d ]$/i.test(name) ? name.toUpperCase() : "";
  const event: Protocol.Input.DispatchKeyEventRequest = {
    type: up ? "keyUp" : typed ? "keyDown" : "rawKeyDown",
    key: name,
    code: named?.[0] ?? (letter === " " ? "Space" : letter && `${letter < "A" ? "Digit" : "Key"}${letter}`),
    text: up ? undefined : typed,
    windowsVirtualKeyCode: named?.[1] ?? (letter.charCodeAt(0) || 0),
    modifiers: bits(MODIFIERS, modifiers),
  };
  return (session) => session.send("Input.dispatchKeyEvent", event);
}

export function focus(enabled: boolean): PageEvent {
  return (session) => session.send("Emulation.setFocusEmulationEnabled", { enabled });
}

/** Dispatches a `CustomEvent` on the page's window. */
export function customEvent(name: string, detail: unknown): PageEvent {
  const expression = `dispatchEvent(new CustomEvent(...${JSON.stringify([name, { detail }])}))`;
  return (session) => session.send("Runtime.evaluate", { expression });
}
