import { notify } from "./dom.js";
import { sha256 } from "./sha256.js";

const [HELLO, IDENTIFY, IDENTIFIED, EVENT, REQUEST, RESPONSE] = [0, 1, 2, 5, 6, 7];
/** The usual events, and the volume meters. */
const SUBSCRIPTIONS = 0xfff | 1 << 16;

/** One obs-websocket session. The panels hang their work on it, so that all of it ends when it does. */
export class Connection {
  #socket = new WebSocket(location.href.replace(/^http/, "ws").replace(/#.*/, ""));
  #pending = new Map();
  #events = new EventTarget();
  #nextId = 0;

  /** `onOpen` comes once the password is accepted, and `onClose` with the socket's close event. */
  constructor(password, { onOpen, onClose }) {
    this.#socket.onclose = onClose;
    this.#socket.onmessage = ({ data }) => {
      const { op, d } = JSON.parse(data);
      if (op === HELLO) this.#identify(password, d.authentication);
      if (op === IDENTIFIED) onOpen(this);
      if (op === EVENT) this.#events.dispatchEvent(new CustomEvent(d.eventType, { detail: d.eventData }));
      if (op === RESPONSE) this.#settle(d);
    };
  }

  get open() {
    return this.#socket.readyState === WebSocket.OPEN;
  }

  on(type, listener) {
    this.#events.addEventListener(type, ({ detail }) => listener(detail));
  }

  /** Resolves with a request's data, or rejects with its comment. Once closed, it does neither. */
  call(requestType, requestData) {
    const requestId = `${this.#nextId++}`;
    if (this.open) this.#send(REQUEST, { requestType, requestId, requestData });
    return new Promise((resolve, reject) => this.#pending.set(requestId, { resolve, reject }));
  }

  /** One of Showrunner's own requests. */
  async callOwn(requestType, requestData) {
    return (await this.call("CallVendorRequest", { vendorName: "showrunner", requestType, requestData }))
      .responseData;
  }

  /** Repeats `work` while the page can be seen, each time `pause` milliseconds after the last has ended. */
  async repeat(pause, work) {
    const wait = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
    while (this.open) {
      try {
        await (document.hidden ? wait(250) : work());
      } catch (thrown) {
        notify(thrown);
        await wait(2000);
      }
      await wait(pause);
    }
  }

  #identify(password, { salt, challenge }) {
    const authentication = sha256(sha256(password + salt) + challenge);
    this.#send(IDENTIFY, { rpcVersion: 1, authentication, eventSubscriptions: SUBSCRIPTIONS });
  }

  #settle({ requestId, requestStatus, responseData }) {
    const { resolve, reject } = this.#pending.get(requestId);
    this.#pending.delete(requestId);
    if (requestStatus.result) resolve(responseData);
    else reject(new Error(requestStatus.comment));
  }

  #send(op, d) {
    this.#socket.send(JSON.stringify({ op, d }));
  }
}
