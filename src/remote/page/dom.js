const NOTICE_MS = 8000;
let noticeTimer;

export const byId = (id) => document.getElementById(id);

/** Makes an element. Its children are appended, so a name or a text is never read as HTML. */
export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter(Boolean));
  return made;
}

/** Replaces a container's children, and keeps the focus on the control with the same name. */
export function refill(container, children) {
  const focused = container.contains(document.activeElement) && document.activeElement.name;
  container.replaceChildren(...children);
  if (focused) container.querySelector(`[name="${CSS.escape(focused)}"]`)?.focus();
}

/** Shows for a while why something failed. */
export function notify({ message }) {
  byId("notice").textContent = message;
  clearTimeout(noticeTimer);
  noticeTimer = setTimeout(() => byId("notice").textContent = "", NOTICE_MS);
}
